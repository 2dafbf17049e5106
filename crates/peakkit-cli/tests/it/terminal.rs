//! What only a terminal gets: colour and progress.

use std::{
    fs::File,
    io::{Read, Write},
};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use crate::support::*;

/// The two ends of a new pseudo-terminal: the screen, and the program's side.
fn terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let program = ioctl_tiocgptpeer(&screen, flags).unwrap();
    (screen.into(), program.into())
}

fn wait_for(screen: File, wanted: &str) -> File {
    let (mut seen, mut byte) = (Vec::new(), [0]);
    while !seen.ends_with(wanted.as_bytes()) {
        let read = (&screen).read_exact(&mut byte);
        assert!(read.is_ok(), "no {wanted:?} in {:?}", String::from_utf8_lossy(&seen));
        seen.extend(byte);
    }
    screen
}

#[test]
fn slow_work_shows_progress() {
    let (screen, program) = terminal();
    let mut child = peakkit("find -").env("TERM", "xterm").stderr(program).spawn().unwrap();
    // The input stays open, so that reading takes as long as this waits.
    let _screen = wait_for(screen, "reading");
    child.stdin.take().unwrap().write_all(b"1\n2\n3\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.starts_with(b"0 peaks"));
}

#[test]
fn a_terminal_gets_colour() {
    let (screen, program) = terminal();
    let mut child = peakkit("find - --all").env("TERM", "xterm").stdout(program).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"1\n2\n1\n").unwrap();
    let _screen = wait_for(screen, "\x1b[1mindex");
    assert!(child.wait().unwrap().success());
}

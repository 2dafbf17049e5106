//! Runs the commands in the `console` blocks of a page.

use std::{
    io::{Read, Seek},
    path::Path,
    process::Command,
};

/// The page, with what each command prints in place of the output that it shows.
pub(crate) fn replay(page: &str, folder: &Path) -> String {
    let (mut replayed, mut in_console) = (String::new(), false);
    for line in page.lines() {
        let is_fence = line.starts_with("```");
        if is_fence {
            in_console = line == "```console";
        }
        match line.strip_prefix("$ ") {
            Some(command) if in_console => replayed += &format!("{line}\n{}", run(command, folder)),
            _ if in_console && !is_fence => {}
            _ => replayed += &format!("{line}\n"),
        }
    }
    replayed
}

/// Standard output and standard error together, in the order in which a terminal shows them.
pub(crate) fn run(command: &str, folder: &Path) -> String {
    let arguments = command.strip_prefix("peakkit ").expect("only peakkit is run");
    let needs_a_shell = arguments.contains(['\'', '"', '|', '<', '>', '$', '*', '\\', '#', ';']);
    assert!(!needs_a_shell, "{command}: the arguments are only split at spaces");

    let mut screen = tempfile::tempfile().unwrap();
    let status = Command::new(env!("CARGO_BIN_EXE_peakkit"))
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .env("NO_COLOR", "1")
        .stdout(screen.try_clone().unwrap())
        .stderr(screen.try_clone().unwrap())
        .status()
        .unwrap();
    let mut printed = String::new();
    screen.rewind().and_then(|()| screen.read_to_string(&mut printed)).unwrap();
    assert!(status.success(), "{command}\n{printed}");
    printed
}

//! The hardware and software that a benchmark ran on.

use std::env::consts::{ARCH, OS};
use std::path::Path;
use std::thread::available_parallelism;

use anyhow::Result;
use xshell::{Shell, cmd};

/// Prints the versions that are installed, which need not be the pinned ones.
const PRINT_VERSIONS: &str = "import sys; from importlib.metadata import version; \
    print('Python', sys.version.split()[0], 'with', ', '.join(f'{p} {version(p)}' for p in sys.argv[1:]))";

/// Returns a Markdown list.
pub(crate) fn describe(sh: &Shell, python: &Path, requirements: &str) -> Result<String> {
    let read = |path| sh.read_file(path).unwrap_or_default();
    let hardware = hardware(&read("/proc/cpuinfo"), &read("/proc/meminfo"));
    let threads = available_parallelism()?;
    let rust = cmd!(sh, "rustc --version").read()?;
    let peers = requirements.lines().filter_map(|line| Some(line.split_once("==")?.0));
    let python = cmd!(sh, "{python} -c {PRINT_VERSIONS} {peers...}").read()?;
    let r = cmd!(sh, "Rscript -e 'cat(R.version.string)'").read();
    let r = r.unwrap_or_else(|_| "R is not installed, so its peers were skipped".into());
    Ok(format!("- {hardware}; {threads} threads; {ARCH} {OS}\n- {rust}\n- {python}\n- {r}\n"))
}

fn hardware(cpuinfo: &str, meminfo: &str) -> String {
    let mut facts = vec![field(cpuinfo, "model name").unwrap_or("Unknown processor").to_owned()];
    let flags: Vec<_> = field(cpuinfo, "flags").unwrap_or_default().split(' ').collect();
    for (flag, fact) in [("avx2", "AVX2"), ("avx512f", "AVX-512"), ("hypervisor", "virtual")] {
        facts.extend(flags.contains(&flag).then(|| fact.to_owned()));
    }
    let kib = field(meminfo, "MemTotal").and_then(|total| total.strip_suffix(" kB")?.parse().ok());
    facts.extend(kib.map(|kib: f64| format!("{:.0} GiB", kib / 1024.0 / 1024.0)));
    facts.join(", ")
}

fn field<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let mut pairs = text.lines().filter_map(|line| line.split_once(':'));
    pairs.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn describes_what_the_system_tells() {
        let cpuinfo = "model\t\t: 17\nmodel name\t: Some CPU\nflags\t\t: sse avx2 hypervisor\n";
        assert_eq!(hardware(cpuinfo, "MemTotal:   8388608 kB\n"), "Some CPU, AVX2, virtual, 8 GiB");
        assert_eq!(hardware("", ""), "Unknown processor");
    }
}

//! Every check on the Rust code but the tests.

use anyhow::Result;
use xshell::{Shell, cmd};

const NO_STD_CRATES: [&str; 2] = ["peakkit-core", "mms"];

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let everything = ["--locked", "--workspace", "--all-features"];
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo clippy {everything...} --all-targets -- -D warnings").run()?;
    // One crate a call: in a larger build, some other crate would switch `std` back on.
    for name in NO_STD_CRATES {
        for features in ["--features=", "--features=serde"] {
            cmd!(sh, "cargo clippy -p {name} --no-default-features {features} -- -D warnings")
                .run()?;
        }
    }
    // Libraries only: the pages of the binary `peakkit` would overwrite those of the facade.
    cmd!(sh, "cargo doc {everything...} --no-deps --lib")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()?;
    cmd!(sh, "cargo build {everything...} --benches").run()?;
    Ok(())
}

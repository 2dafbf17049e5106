//! Prepares a release, and publishes it only when told to.

use anyhow::{Context, Result, ensure};
use cargo_metadata::{MetadataCommand, semver::Version};
use toml_edit::{DocumentMut, Item};
use xshell::{Shell, cmd};

use crate::{ci, package};

const PYTHON_MANIFEST: &str = "crates/peakkit-py/Cargo.toml";

#[derive(clap::Args)]
pub(crate) struct Release {
    /// The version of every crate, such as 0.2.0
    version: Version,
    /// Also upload the crates, for good. The version must be committed by then
    #[arg(long)]
    publish: bool,
}

impl Release {
    pub(crate) fn run(&self, sh: &Shell) -> Result<()> {
        let version = &self.version;
        sh.write_file("Cargo.toml", with_version(&sh.read_file("Cargo.toml")?, version)?)?;
        cmd!(sh, "cargo update --workspace").run()?;
        if self.publish {
            let changes = cmd!(sh, "git status --porcelain").read()?;
            ensure!(changes.is_empty(), "commit these before publishing:\n{changes}");
        }

        ci::run(sh)?;
        cmd!(sh, "cargo test --workspace --all-features").run()?;
        let crates = package::run(sh, &[])?;
        build_for_python(sh)?;

        if self.publish {
            let packages = crates.iter().flat_map(|name| ["-p", name]);
            cmd!(sh, "cargo publish --locked {packages...}").run()?;
        } else {
            eprintln!("Nothing was published. To publish {version}, commit it and add --publish.");
        }
        Ok(())
    }
}

/// Builds the sdist, and then the wheel from it, which proves that the sdist builds alone.
fn build_for_python(sh: &Shell) -> Result<()> {
    let target =
        MetadataCommand::new().current_dir(sh.current_dir()).no_deps().exec()?.target_directory;
    let (tools, wheels) = (target.join("maturin"), target.join("wheels"));
    let scripts = tools.join(if cfg!(windows) { "Scripts" } else { "bin" });
    cmd!(sh, "python3 -m venv {tools}").run().context("the wheel needs Python 3.11 or later")?;
    cmd!(sh, "{scripts}/pip install --quiet --constraint .ci/requirements.txt maturin").run()?;
    sh.remove_path(&wheels)?;
    cmd!(sh, "{scripts}/maturin build --release --sdist -m {PYTHON_MANIFEST} --out {wheels}")
        .run()?;
    eprintln!("The wheel and the sdist are in {wheels}. This command never uploads them.");
    Ok(())
}

/// Sets the version that the crates inherit, and the one that they ask of each other. That one is
/// exact, so that the hidden items they share may change.
fn with_version(manifest: &str, version: &Version) -> Result<String> {
    let mut manifest: DocumentMut = manifest.parse()?;
    let workspace = &mut manifest["workspace"];
    let current =
        workspace["package"]["version"].as_str().context("the workspace has no version")?;
    ensure!(*version >= current.parse()?, "{version} is older than the current version, {current}");

    workspace["package"]["version"] = toml_edit::value(version.to_string());
    let pin = |item: &mut Item| item["version"] = toml_edit::value(format!("={version}"));
    if let Some(dependencies) = workspace.get_mut("dependencies").and_then(Item::as_table_mut) {
        let dependencies = dependencies.iter_mut().map(|(_, dependency)| dependency);
        dependencies.filter(|dependency| dependency.get("path").is_some()).for_each(pin);
    }
    Ok(manifest.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn manifest(ours: &str) -> String {
        format!(
            r#"[workspace.package]
version = "{ours}"

[workspace.dependencies]
mms = {{ version = "={ours}", path = "crates/mms" }}

# Not ours.
other = {{ version = "0.1.0", default-features = false }}
plain = "0.1.0"
"#
        )
    }

    #[test]
    fn sets_our_versions_and_leaves_every_other_byte() {
        for version in ["0.1.0", "1.0.0-rc.1"] {
            let changed = with_version(&manifest("0.1.0"), &version.parse().unwrap()).unwrap();
            assert_eq!(changed, manifest(version));
        }
    }

    #[test]
    fn refuses_to_go_back() {
        let error = with_version(&manifest("0.10.0"), &Version::new(0, 9, 0)).unwrap_err();
        assert_eq!(error.to_string(), "0.9.0 is older than the current version, 0.10.0");
    }
}

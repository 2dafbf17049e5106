//! Packages the crates, and proves that each works from its package alone.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::camino::Utf8Path;
use cargo_metadata::semver::VersionReq;
use cargo_metadata::{MetadataCommand, Package};
use toml_edit::{DocumentMut, Item};
use xshell::{Shell, cmd};

const REQUIRED_FILES: [&str; 3] = ["README.md", "LICENSE-APACHE", "LICENSE-MIT"];

/// Each crate with the crates of this workspace that it depends on.
type Graph<'a> = BTreeMap<&'a str, Vec<&'a str>>;

/// Packages and tests the `wanted` crates, or all if none is named. Returns them in order.
pub(crate) fn run(sh: &Shell, wanted: &[String]) -> Result<Vec<String>> {
    let workspace = MetadataCommand::new().current_dir(sh.current_dir()).no_deps().exec()?;
    let published = workspace.packages.iter().filter(|package| package.publish.is_none());
    let packages: BTreeMap<_, _> =
        published.map(|package| (package.name.as_str(), package)).collect();
    let graph = packages.iter().map(|(&name, package)| (name, siblings(package))).collect();
    let order = dependency_order(&graph, wanted)?;
    let crates: Vec<_> = order.iter().map(|name| packages[name]).collect();
    crates.iter().try_for_each(|package| check_metadata(package))?;

    // In one call, cargo resolves the crates against each other's fresh packages.
    let selection = order.iter().flat_map(|name| ["-p", name]);
    cmd!(sh, "cargo package --locked --allow-dirty --no-verify {selection...}").run()?;

    // Cargo looks for no enclosing workspace above `target/package`.
    let target = &workspace.target_directory;
    let (archives, unpacked) = (target.join("package"), target.join("package/unpacked"));
    sh.remove_path(&unpacked)?;
    sh.create_dir(&unpacked)?;
    for package in &crates {
        let archive = archives.join(format!("{}.crate", stem(package)));
        // Archives hold a fixed date. Without `-m`, cargo would take an earlier build for fresh.
        cmd!(sh, "tar -xzmf {archive} -C {unpacked}").run()?;
        let folder = unpacked.join(stem(package));
        link_siblings(sh, &folder, package, &crates)?;
        test(sh, &folder, target)
            .with_context(|| format!("the package of {} fails", package.name))?;
    }
    eprintln!("Packaged in {archives} and tested: {}", order.join(", "));
    Ok(order.into_iter().map(str::to_owned).collect())
}

fn stem(package: &Package) -> String {
    format!("{}-{}", package.name, package.version)
}

fn siblings(package: &Package) -> Vec<&str> {
    // Cargo leaves a dev-dependency without a version out of the package, and refuses any other.
    let kept = package.dependencies.iter().filter(|dependency| dependency.req != VersionReq::STAR);
    kept.filter(|dependency| dependency.path.is_some())
        .map(|dependency| &*dependency.name)
        .collect()
}

/// Lists the `wanted` crates, or all, each after everything that it depends on.
fn dependency_order<'a>(graph: &Graph<'a>, wanted: &'a [String]) -> Result<Vec<&'a str>> {
    fn visit<'a>(
        graph: &Graph<'a>,
        trail: &[&'a str],
        name: &'a str,
        order: &mut Vec<&'a str>,
    ) -> Result<()> {
        ensure!(
            !trail.contains(&name),
            "a cycle cannot be published: {} -> {name}",
            trail.join(" -> ")
        );
        if !order.contains(&name) {
            let dependencies =
                graph.get(name).with_context(|| format!("{name} is not a published crate"))?;
            for dependency in dependencies {
                visit(graph, &[trail, &[name]].concat(), dependency, order)?;
            }
            order.push(name);
        }
        Ok(())
    }

    let mut order = Vec::new();
    let all = graph.keys().copied().filter(|_| wanted.is_empty());
    for name in wanted.iter().map(String::as_str).chain(all) {
        visit(graph, &[], name, &mut order)?;
    }
    Ok(order)
}

fn check_metadata(package: &Package) -> Result<()> {
    let fields = [
        ("description", package.description.is_some()),
        ("license", package.license.is_some()),
        ("keywords", !package.keywords.is_empty()),
        ("categories", !package.categories.is_empty()),
    ];
    let files =
        REQUIRED_FILES.map(|file| (file, package.manifest_path.with_file_name(file).is_file()));
    match fields.into_iter().chain(files).find(|(_, is_there)| !is_there) {
        Some((what, _)) => bail!("{} has no {what}", package.name),
        None => Ok(()),
    }
}

/// Makes an unpacked crate use its unpacked siblings, and nothing of the same name in the registry.
fn link_siblings(
    sh: &Shell,
    folder: &Utf8Path,
    package: &Package,
    crates: &[&Package],
) -> Result<()> {
    let others = crates.iter().filter(|other| other.name != package.name);
    let versions = others.map(|other| (other.name.as_str(), other.version.to_string())).collect();
    let lock = sh.read_file(folder.join("Cargo.lock"))?;
    let mut config = String::from("[patch.crates-io]\n");
    for name in locked_siblings(&lock, &versions)? {
        config += &format!("{name}.path = \"../{name}-{}\"\n", versions[name]);
    }
    sh.write_file(folder.join(".cargo/config.toml"), config)?;

    let all_features = cargo_metadata::CargoOpt::AllFeatures;
    let resolved = MetadataCommand::new().current_dir(folder).features(all_features).exec()?;
    for used in resolved.packages.iter().filter(|used| versions.contains_key(used.name.as_str())) {
        let expected = folder.with_file_name(stem(used)).join("Cargo.toml");
        ensure!(
            used.manifest_path == expected,
            "{} would use {}, not our package",
            package.name,
            used.id
        );
    }
    Ok(())
}

/// Returns those of our crates that a package's lock file names, which must be at our `versions`.
fn locked_siblings<'a>(lock: &str, versions: &BTreeMap<&'a str, String>) -> Result<Vec<&'a str>> {
    let lock: DocumentMut = lock.parse()?;
    let mut siblings = Vec::new();
    for entry in lock.get("package").and_then(Item::as_array_of_tables).into_iter().flatten() {
        let text = |key| entry.get(key).and_then(Item::as_str).unwrap_or_default();
        if let Some((&name, ours)) = versions.get_key_value(text("name")) {
            let locked = text("version");
            ensure!(
                locked == ours,
                "the package locks the registry's {name} {locked}, not our {ours}"
            );
            siblings.push(name);
        }
    }
    Ok(siblings)
}

fn test(sh: &Shell, folder: &Utf8Path, target: &Utf8Path) -> Result<()> {
    let _folder = sh.push_dir(folder);
    // The workspace's own profile and build folder, so that third-party crates are built once.
    let _settings = [
        sh.push_env("CARGO_TARGET_DIR", target),
        sh.push_env("CARGO_PROFILE_DEV_OPT_LEVEL", "1"),
        sh.push_env("CARGO_PROFILE_DEV_DEBUG", "line-tables-only"),
    ];
    for features in ["--no-default-features", "--all-features"] {
        // A build of its own, since in a test dev-dependencies may switch features on.
        cmd!(sh, "cargo build {features}").run()?;
        cmd!(sh, "cargo test --quiet {features}").run()?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph() -> Graph<'static> {
        Graph::from([
            ("cli", vec!["fit", "io"]),
            ("core", vec![]),
            ("fit", vec!["core"]),
            ("io", vec!["core"]),
        ])
    }

    #[test]
    fn dependencies_come_first() {
        assert_eq!(dependency_order(&graph(), &[]).unwrap(), ["core", "fit", "io", "cli"]);
        assert_eq!(dependency_order(&graph(), &["io".into()]).unwrap(), ["core", "io"]);
    }

    #[test]
    fn names_a_cycle_or_an_unpublished_dependency() {
        let error_if_core_needs = |name| {
            let mut graph = graph();
            graph.insert("core", vec![name]);
            dependency_order(&graph, &["io".into()]).unwrap_err().to_string()
        };
        assert_eq!(error_if_core_needs("io"), "a cycle cannot be published: io -> core -> io");
        assert_eq!(error_if_core_needs("benches"), "benches is not a published crate");
    }

    #[test]
    fn refuses_a_namesake_from_the_registry() {
        let versions = BTreeMap::from([("core", "0.1.0".into()), ("mms", "0.1.0".into())]);
        let lock = |version| {
            format!(
                "[[package]]\nname = 'serde'\nversion = '1.0.0'\n\
                 [[package]]\nname = 'mms'\nversion = '{version}'\n"
            )
        };
        assert_eq!(locked_siblings(&lock("0.1.0"), &versions).unwrap(), ["mms"]);
        let error = locked_siblings(&lock("0.1.7"), &versions).unwrap_err();
        assert_eq!(error.to_string(), "the package locks the registry's mms 0.1.7, not our 0.1.0");
    }
}

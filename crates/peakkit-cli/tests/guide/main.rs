//! Checks the guide, its pictures and the simulated samples against the command.
//!
//! To write them afresh after a change in the command or a method, run this and read the diff:
//!
//! ```sh
//! PEAKKIT_REWRITE=1 cargo test -p peakkit-cli --test guide
//! ```
//!
//! These tests need the repository, so the published crate leaves them out.

mod compare;
mod random;
mod repository;
mod samples;
mod transcript;

use std::{fs, path::Path, sync::Once};

use tempfile::TempDir;

/// Checks or rewrites the simulated samples. The other tests wait for that, since they read them.
fn check_samples() {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        for (name, content) in samples::all() {
            repository::check(&format!("samples/{name}"), &content);
        }
    });
}

/// A folder that holds `samples/` and nothing else, in which commands may write.
fn fresh_clone() -> TempDir {
    check_samples();
    let folder = TempDir::new().unwrap();
    let samples = folder.path().join("samples");
    fs::create_dir(&samples).unwrap();
    for file in fs::read_dir(repository::path("samples")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), samples.join(file.file_name())).unwrap();
    }
    folder
}

/// Checks each picture that was drawn in `folder` against `docs/images/`, and returns their names.
fn check_pictures(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name());
    let mut names: Vec<String> = names.map(|name| name.into_string().unwrap()).collect();
    names.retain(|name| name.ends_with(".svg"));
    names.sort();
    for name in &names {
        let drawn = fs::read_to_string(folder.join(name)).unwrap();
        repository::check(&format!("docs/images/{name}"), &drawn);
    }
    names
}

#[test]
fn the_simulated_samples_are_what_their_generator_makes() {
    check_samples();
}

#[test]
fn the_guide_shows_what_its_commands_print_and_draw() {
    let (folder, guide) = (fresh_clone(), repository::read("docs/guide.md"));
    repository::check("docs/guide.md", &transcript::replay(&guide, folder.path()));

    let links = guide.split("](images/").skip(1);
    let mut shown: Vec<&str> = links.map(|link| link.split_once(')').unwrap().0).collect();
    shown.sort_unstable();
    assert!(!shown.is_empty());
    assert_eq!(check_pictures(folder.path()), shown);
}

#[test]
fn the_picture_in_the_readme_is_what_the_command_draws() {
    let folder = fresh_clone();
    transcript::run("peakkit find samples/sunspots_yearly.csv --plot sunspots.svg", folder.path());
    assert_eq!(check_pictures(folder.path()), ["sunspots.svg"]);
}

//! No page of the manual escapes the tests, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let files =
        ["docs", "docs/methods"].iter().flat_map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let pages = files
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages.chain([root.join("README.md")]).collect()
}

#[test]
fn every_page_is_run_as_a_doctest() {
    for page in pages() {
        let name = format!("/{}\"", page.file_name().unwrap().display());
        assert!(
            include_str!("../src/manual.rs").contains(&name),
            "{} is not in src/manual.rs",
            page.display()
        );
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let exists = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}

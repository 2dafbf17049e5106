//! The crate's imports run one way.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

const LAYERS: [&str; 6] = ["model", "bytes", "formats", "choose", "rows", "read"];

/// The paths, from the crate's root, that each module names through `crate` or `super`.
fn gather(folder: &Path, module: &[String], imports: &mut BTreeMap<Vec<String>, Vec<Vec<String>>>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = [module, &Vec::from_iter((stem != "mod").then_some(stem))].concat();
        if path.is_dir() {
            gather(&path, &own, imports);
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text
            .lines()
            .take_while(|&line| line != "#[cfg(test)]")
            .filter(|line| !line.trim_start().starts_with("//"));
        let words =
            code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
        let resolve = |word: &str| {
            let (root, rest) =
                word.split_once("::").filter(|(root, _)| ["crate", "super"].contains(root))?;
            let base = if root == "crate" { &[] } else { &own[..own.len() - 1] };
            Some(base.iter().cloned().chain(rest.split("::").map(str::to_owned)).collect())
        };
        imports.insert(own.clone(), words.filter_map(resolve).collect());
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut imports = BTreeMap::new();
    gather(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut imports);
    imports.remove(&vec!["lib".to_owned()]);
    let modules: Vec<_> = imports.keys().cloned().collect();
    let layer = |module: &[String]| LAYERS.iter().position(|&layer| layer == module[0]).unwrap();
    for (module, targets) in &mut imports {
        for target in targets.iter_mut() {
            *target = modules
                .iter()
                .rfind(|m| target.starts_with(m))
                .expect("a path into a layer")
                .clone();
            assert!(layer(target) <= layer(module), "{module:?} imports {target:?}");
        }
        // A folder's own module depends on all that is in it.
        targets.extend(
            modules.iter().filter(|m| m.len() > module.len() && m.starts_with(module)).cloned(),
        );
    }
    while !imports.is_empty() {
        let is_leaf =
            |(_, targets): &(_, &Vec<_>)| targets.iter().all(|t| !imports.contains_key(t));
        let Some((leaf, _)) = imports.iter().find(is_leaf) else {
            panic!("a circle among {:?}", imports.keys())
        };
        imports.remove(&leaf.clone());
    }
}

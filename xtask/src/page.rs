//! The parts of the manual that a run writes.

use anyhow::{Context, Result};
use xshell::Shell;

pub(crate) const ACCURACY: &str = "docs/accuracy.md";
pub(crate) const PERFORMANCE: &str = "docs/performance.md";

/// Puts `text` between the comments `begin NAME` and `end NAME` of a page.
pub(crate) fn write(sh: &Shell, page: &str, name: &str, text: &str) -> Result<()> {
    let new = with_part(&sh.read_file(page)?, name, text);
    sh.write_file(page, new.with_context(|| format!("{page} has no part called {name}"))?)?;
    eprintln!("Wrote the {name} of {page}");
    Ok(())
}

fn with_part(page: &str, name: &str, text: &str) -> Option<String> {
    let [begin, end] = ["begin", "end"].map(|edge| format!("<!-- {edge} {name} -->"));
    let (before, rest) = page.split_once(&begin)?;
    let (_, after) = rest.split_once(&end)?;
    Some(format!("{before}{begin}\n\n{}\n\n{end}{after}", text.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn new_results_replace_the_old_and_keep_the_prose() {
        let page = |text| format!("A\n<!-- begin k -->\n\n{text}\n\n<!-- end k -->\nB\n");
        assert_eq!(with_part(&page("old"), "k", "new\n\n"), Some(page("new")));
        assert_eq!(with_part(&page("old"), "other", "new"), None);
    }

    #[test]
    fn the_real_pages_have_their_parts() {
        let has = |page, name| with_part(page, name, "").is_some();
        let accuracy = include_str!("../../docs/accuracy.md");
        assert!(has(accuracy, "scores") && has(accuracy, "studies"));
        let performance = include_str!("../../docs/performance.md");
        assert!(has(performance, "summary") && has(performance, "results"));
    }
}

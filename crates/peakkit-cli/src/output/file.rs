//! Output files, written whole or not at all, and never over the input.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// A place to write to.
pub(super) struct Target {
    /// As the user spelled it.
    name: String,
    /// With links followed, so that they survive.
    path: PathBuf,
    /// What is there now.
    existing: Option<fs::Metadata>,
}

/// A finished file that has not yet taken its place.
pub(super) struct Staged<'a> {
    target: &'a Target,
    file: Option<NamedTempFile>,
}

impl Target {
    /// Refuses what can be refused before any work. Without an `input` path it is standard input.
    pub(super) fn new(flag: &str, given: &Path, input: Option<&Path>) -> Result<Self> {
        let name = given.display().to_string();
        let refuse = |why: io::Error| Failure::writing(&name, &why);
        let existing = given.metadata().ok();
        let path = match (&existing, given.file_name()) {
            (Some(old), _) if old.is_dir() => {
                return Err(refuse(io::ErrorKind::IsADirectory.into()));
            }
            (Some(old), _) if !old.is_file() => given.to_owned(),
            (Some(_), _) if is_input(given, input) => {
                return Err(Failure::Usage(format!("{flag} {name} would overwrite the input")));
            }
            (Some(old), _) if old.permissions().readonly() => {
                return Err(refuse(io::Error::other("the file is read-only")));
            }
            (Some(_), _) => given.canonicalize().map_err(refuse)?,
            (None, Some(_)) if name.ends_with(std::path::is_separator) => {
                return Err(refuse(io::ErrorKind::IsADirectory.into()));
            }
            (None, Some(file)) => folder(given).canonicalize().map_err(refuse)?.join(file),
            (None, None) => return Err(refuse(io::ErrorKind::NotFound.into())),
        };
        Ok(Self { name, path, existing })
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.path == other.path
    }

    pub(super) fn stage(
        &self,
        content: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
    ) -> Result<Staged<'_>> {
        let fill = |file: &File| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            content(&mut out).and_then(|()| out.flush())
        };
        let file = match &self.existing {
            // A device or a pipe cannot be replaced, only written to.
            Some(old) if !old.is_file() => {
                File::create(&self.path).and_then(|file| fill(&file)).map(|()| None)
            }
            _ => self.draft().and_then(|file| fill(file.as_file()).map(|()| Some(file))),
        };
        Ok(Staged { target: self, file: file.map_err(|e| Failure::writing(&self.name, &e))? })
    }

    /// A hidden file beside the target, with the permissions that the target has or would get.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let create = |path: &Path| File::create_new(path);
        let draft =
            tempfile::Builder::new().prefix(".peakkit").make_in(folder(&self.path), create)?;
        if let Some(old) = &self.existing {
            draft.as_file().set_permissions(old.permissions())?;
        }
        Ok(draft)
    }
}

impl Staged<'_> {
    pub(super) fn commit(self) -> Result {
        let Some(file) = self.file else { return Ok(()) };
        let placed = file.persist(&self.target.path);
        placed.map(drop).map_err(|failed| Failure::writing(&self.target.name, &failed.error))
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_input(file: &Path, input: Option<&Path>) -> bool {
    let input = match input {
        // Opening a named pipe would disturb its writer.
        Some(path) if !path.is_file() => return false,
        Some(path) => Handle::from_path(path),
        None => Handle::stdin(),
    };
    input.is_ok_and(|input| Handle::from_path(file).is_ok_and(|file| file == input))
}

pub(super) fn stdout_is_a_file() -> bool {
    Handle::stdout().and_then(|out| out.as_file().metadata()).is_ok_and(|out| out.is_file())
}

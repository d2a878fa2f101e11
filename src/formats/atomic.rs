//! Saving a file so that it holds either its old content or all of the new.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Replaces the file that `path` leads to, keeping its permissions. A device or a pipe, which cannot
/// be replaced, is written to directly. So is a file that has a second name, or whose folder allows
/// no new file.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        facts => Some(facts?),
    };
    let target = followed(path);
    if is_descriptor(&target) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return OpenOptions::new().append(true).open(path)?.write_all(bytes);
    }
    let Some(old) = old else { return replace(&target, None, |file| file.write_all(bytes)) };
    // A rename asks only the folder, so the file is asked here.
    if old.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let mut file = OpenOptions::new().write(true).open(&target)?;
    if has_other_names(&old) {
        return overwrite(&mut file, bytes);
    }
    match replace(&target, Some(&old), |file| file.write_all(bytes)) {
        Err(error) if is_folders_refusal(&error) => overwrite(&mut file, bytes),
        outcome => outcome,
    }
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

/// The standard library does not tell the number of links on other systems.
#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

/// The folder is read-only or sticky, or the file is mounted into it.
fn is_folders_refusal(error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy)
}

/// Writes the part beyond the old end first, so that a full disk leaves the old content whole.
fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    let old_length = file.seek(SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    if let Err(error) = file.write_all(tail).and_then(|()| file.sync_data()) {
        file.set_len(old_length)?;
        return Err(error);
    }
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Such a path stands for a file that is open already, perhaps for appending.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc")
}

/// The end of the symbolic links from `path`, which need not exist yet.
fn followed(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 64;
    let next = |path: &PathBuf| {
        let link = fs::read_link(path).ok().filter(|_| !is_descriptor(path))?;
        Some(path.parent()?.join(link))
    };
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

fn replace(
    target: &Path,
    old: Option<&Metadata>,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Made as any new file is, so that it gets the usual permissions and errors name no stray path.
    let create = |path: &Path| File::create_new(path);
    let mut new = tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)?;
    if let Some(old) = old {
        inherit(new.as_file(), old);
    }
    fill(new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(target).map(drop).map_err(|failed| failed.error)
}

/// Not every user may give a file away and not every file system has modes; the save goes ahead.
fn inherit(new: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    let _ = new.set_permissions(old.permissions());
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn old_file(mode: u32) -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f.bdd");
        write_atomically(&path, b"old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        (folder, path)
    }

    #[test]
    fn a_link_and_the_permissions_survive() {
        let (folder, path) = old_file(0o640);
        let link = folder.path().join("link");
        symlink("f.bdd", &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn both_names_of_a_hard_link_get_content_of_any_length() {
        let (folder, path) = old_file(0o644);
        let other = folder.path().join("other");
        fs::hard_link(&path, &other).unwrap();
        for content in ["much longer", "as long too", "short", ""] {
            write_atomically(&path, content.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&other).unwrap(), content);
        }
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let (_folder, path) = old_file(0o444);
        assert_eq!(
            write_atomically(&path, b"new").unwrap_err().kind(),
            ErrorKind::PermissionDenied
        );
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[test]
    fn a_full_disk_leaves_the_old_file_and_no_other() {
        let (folder, path) = old_file(0o644);
        let half = |file: &mut File| file.write_all(b"ne").and(Err(ErrorKind::StorageFull.into()));
        assert_eq!(replace(&path, None, half).unwrap_err().kind(), ErrorKind::StorageFull);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_open_descriptor_is_written_through() {
        use std::os::fd::AsRawFd;
        let (_folder, path) = old_file(0o644);
        let open = OpenOptions::new().append(true).open(&path).unwrap();
        write_atomically(Path::new(&format!("/dev/fd/{}", open.as_raw_fd())), b" new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old new");
    }
}

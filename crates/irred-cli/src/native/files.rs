//! Files, pipes and devices.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek};
use std::path::{Path, PathBuf};

use irred::{Certificate, CertificateWriter};

use crate::console;

/// The bytes of a file, or of standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// Whether reading `path` may have to wait, as for a terminal or a pipe.
pub fn may_wait(path: &Path) -> bool {
    match path == Path::new("-") {
        // Windows gives no way to tell a redirected file from a pipe by its name.
        true => !(cfg!(unix) && Path::new("/dev/stdin").is_file()),
        false => !path.is_file(),
    }
}

pub fn write(path: &Path, text: &str) -> io::Result<()> {
    fs::write(path, text)
}

/// The entries so far, in a file without a name, so that an interrupted run leaves nothing behind.
pub struct Draft {
    writer: CertificateWriter<BufWriter<File>>,
    is_empty: bool,
    failure: Option<io::Error>,
}

impl Draft {
    pub fn beside(target: &Path) -> io::Result<Self> {
        if target.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let beside = if is_stream(target) { std::env::temp_dir().join("irred") } else { target.to_owned() };
        // On some of Windows' file systems a removed file keeps its name until it is closed, so no other file shares it.
        let name = scratch_name(&beside.with_added_extension("draft"));
        let file = File::create_new(&name)?;
        fs::remove_file(name)?;
        Ok(Self { writer: CertificateWriter::new(BufWriter::new(file))?, is_empty: true, failure: None })
    }

    pub fn add(&mut self, certificate: &Certificate) {
        self.is_empty = false;
        self.failure = self.failure.take().or_else(|| self.writer.add(certificate).err());
    }

    /// Only the certificate of all the inputs replaces an existing file.
    pub fn publish(self, target: &Path, complete: bool) -> io::Result<()> {
        self.failure.map_or(Ok(()), Err)?;
        if self.is_empty && !complete {
            return Ok(());
        }
        let mut text = self.writer.finish()?.into_inner()?;
        text.rewind()?;
        if is_stream(target) {
            return io::copy(&mut text, &mut File::options().write(true).open(target)?).map(drop);
        }
        let target =
            if complete || !target.exists() { target.to_owned() } else { target.with_added_extension("partial") };
        let scratch = scratch_name(&target);
        let mut copy = File::create_new(&scratch)?;
        let written =
            io::copy(&mut text, &mut copy).and_then(|_| copy.sync_all()).and_then(|()| fs::rename(&scratch, &target));
        written.inspect_err(|_| drop(fs::remove_file(&scratch)))?;
        if !complete {
            console::message(&format!("irred: {} proves only the inputs that were answered", target.display()));
        }
        Ok(())
    }
}

/// A pipe or a device, which is written to and never replaced.
fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file()
}

fn scratch_name(target: &Path) -> PathBuf {
    target.with_added_extension(format!("{}.tmp", std::process::id()))
}

//! Files are texts that the caller gives or gets by name.

use std::io::{self, Read};
use std::path::Path;

use irred::{Certificate, CertificateWriter};

pub fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    let text = super::read(&path.to_string_lossy()).ok_or_else(|| io::Error::other("there is none in JavaScript"))?;
    Ok(Box::new(io::Cursor::new(text)))
}

pub fn may_wait(_: &Path) -> bool {
    false
}

/// The file's name is that of the event.
pub fn write(path: &Path, text: &str) -> io::Result<()> {
    super::emit(&path.to_string_lossy(), text);
    Ok(())
}

/// A certificate that is being written.
pub struct Draft(io::Result<CertificateWriter<Vec<u8>>>);

impl Draft {
    pub fn beside(_: &Path) -> io::Result<Self> {
        Ok(Self(CertificateWriter::new(Vec::new())))
    }

    pub fn add(&mut self, certificate: &Certificate) {
        if let Ok(writer) = &mut self.0
            && let Err(error) = writer.add(certificate)
        {
            self.0 = Err(error);
        }
    }

    pub fn publish(self, target: &Path, complete: bool) -> io::Result<()> {
        let text = self.0?.finish()?;
        if complete { write(target, &String::from_utf8_lossy(&text)) } else { Ok(()) }
    }
}

//! The option `--certificate`.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use clap::Args;
use irred::{Certificate, CertificateWriter, Factorization, Options, Quotient};

use super::inputs::Inputs;
use crate::answer::{Answer, timed};
use crate::console::{self, lock};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

#[derive(Args)]
pub struct CertificateOption {
    /// Write a proof of each factorization, for `irred verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

/// The entries so far, in a file without a name, so that an interrupted run leaves nothing behind.
struct Draft {
    writer: CertificateWriter<BufWriter<File>>,
    is_empty: bool,
    failure: Option<io::Error>,
}

impl CertificateOption {
    /// Refuses the option beside `other`.
    pub fn refuse_with(&self, other: &str) -> Result<(), Failure> {
        let message = format!("--certificate cannot prove the results of {other}; leave out one of the two");
        self.certificate.as_ref().map_or(Ok(()), |_| Err(Failure::usage(message)))
    }

    /// As [`Inputs::answer_each`]. If a certificate is wanted, `answer` also gets the factorization that it proves.
    pub fn answer_each(
        self,
        inputs: Inputs,
        settings: &Settings,
        answer: impl Fn(Quotient, Option<&Factorization>, &Options) -> irred::Result<Answer> + Send + Sync + 'static,
    ) -> Result<Status, Failure> {
        let Some(path) = self.certificate else {
            return inputs.answer_each(settings, move |f, options| answer(f, None, options));
        };
        let failure = |error: io::Error| Failure {
            status: Status::Refused,
            message: format!("cannot write {}: {error}", path.display()),
        };
        // A link is followed, not replaced.
        let target = fs::canonicalize(&path).unwrap_or_else(|_| path.clone());
        let draft = Arc::new(Mutex::new(Some(Draft::beside(&target).map_err(failure)?)));
        let shared = draft.clone();
        let status = inputs.answer_each(settings, move |f, options| {
            let (certificate, time) = timed(|| f.certify(options))?;
            let mut answer = answer(f, Some(certificate.factorization()), options)?;
            let draft = shared.clone();
            answer.time += time;
            answer.when_written =
                Some(Box::new(move || lock(&draft).iter_mut().for_each(|draft| draft.add(&certificate))));
            Ok(answer)
        })?;
        let draft = lock(&draft).take();
        draft.map_or(Ok(()), |draft| draft.publish(&target, status == Status::Done)).map_err(failure)?;
        Ok(status)
    }
}

impl Draft {
    fn beside(target: &Path) -> io::Result<Self> {
        if target.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let name =
            scratch_name(&if is_stream(target) { std::env::temp_dir().join("irred") } else { target.to_owned() });
        let file = File::create_new(&name)?;
        fs::remove_file(name)?;
        Ok(Self { writer: CertificateWriter::new(BufWriter::new(file))?, is_empty: true, failure: None })
    }

    fn add(&mut self, certificate: &Certificate) {
        self.is_empty = false;
        self.failure = self.failure.take().or_else(|| self.writer.add(certificate).err());
    }

    /// Only the certificate of all the inputs replaces an existing file.
    fn publish(self, target: &Path, complete: bool) -> io::Result<()> {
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

//! The option `--certificate`.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::{fs, io};

use clap::Args;
use irred::{Factorization, Options, Quotient};

use super::inputs::Inputs;
use crate::answer::{Answer, timed};
use crate::console::lock;
use crate::failure::{Failure, Status};
use crate::host::files::Draft;
use crate::settings::Settings;

#[derive(Args)]
pub struct CertificateOption {
    /// Write a proof of each factorization, for `irred verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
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
        let failure = |error: io::Error| Failure::refused(format!("cannot write {}: {error}", path.display()));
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

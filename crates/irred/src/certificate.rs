//! Proofs of factorizations, for the independent checker `irred-verify`.

use std::{fmt, io};

use irred_arith::Context;
use irred_arith::lean::CollectVec;
use irred_factor::certificate::{FIRST_LINE, last_line};
use irred_factor::engine;
use irred_verify::Checker;

use crate::error::abridged;
use crate::field::radicand_of;
use crate::{Error, ErrorKind, Factorization, Field, Options, Polynomial, Quotient, Result, Statement, names};

/// A factorization, with a proof that it is right and that each factor is irreducible.
///
/// It prints as the text of a certificate file, which [`verify`], `irred verify` and the crate `irred-verify` check.
#[derive(Clone, Debug)]
pub struct Certificate {
    factorization: Factorization,
    entry: String,
}

impl Certificate {
    /// What is proved.
    pub fn factorization(&self) -> &Factorization {
        &self.factorization
    }

    fn new(
        numerator: &Polynomial,
        denominator: Option<&Polynomial>,
        factorization: Factorization,
        options: &Options,
    ) -> Result<Self> {
        let names: Vec<&str> = numerator.ring.names().map(String::as_str).collect_vec();
        let factors = factorization.factors.iter().map(|factor| (factor.polynomial.flat.clone(), factor.multiplicity));
        let plain = engine::Factorization { unit: factorization.unit.flat.clone(), factors: factors.collect_vec() };
        let input = (&numerator.flat, denominator.map(|denominator| &denominator.flat));
        let entry = options.run(|ctx| Ok(engine::certify(numerator.domain(), &names, input, &plain, ctx)?))?;
        Ok(Self { factorization, entry })
    }
}

/// Refuses a generator whose name the checker cannot hold to its meaning.
fn check_names(field: &Field) -> Result<()> {
    let Some(name) = field.names.iter().find(|name| !names::is_word(name) && radicand_of(name).is_none()) else {
        return Ok(());
    };
    let message = format!(
        "a certificate cannot prove which root `{}` is; write a letter for it, and give --ext its polynomial",
        abridged(name)
    );
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{FIRST_LINE}\n{}\n{}", self.entry, last_line(1))
    }
}

impl Polynomial {
    /// Factors the polynomial, and proves the result.
    ///
    /// Most proofs cost a few modular factorizations. A factor that splits modulo every prime costs a Hensel lifting
    /// and a lattice reduction (van Hoeij, 2002).
    ///
    /// # Errors
    /// Those of [`Polynomial::factor`]; [`ErrorKind::Unsupported`] if a generator is a radical such as `2^(1/3)`.
    pub fn certify(&self, options: &Options) -> Result<Certificate> {
        let options = &options.on_one_clock();
        check_names(self.field())?;
        Certificate::new(self, None, self.factor(options)?, options)
    }
}

impl Quotient {
    /// Factors the quotient, and proves the result, as [`Polynomial::certify`] does.
    ///
    /// # Errors
    /// Those of [`Polynomial::factor`]; [`ErrorKind::Unsupported`] if a generator is a radical such as `2^(1/3)`.
    pub fn certify(&self, options: &Options) -> Result<Certificate> {
        let options = &options.on_one_clock();
        check_names(self.numerator.field())?;
        Certificate::new(&self.numerator, self.denominator.as_ref(), self.factor(options)?, options)
    }
}

/// Writes any number of certificates as one file. Without [`CertificateWriter::finish`] it counts as truncated.
///
/// # Errors
/// Each method fails only if the output does.
#[derive(Debug)]
pub struct CertificateWriter<W> {
    output: W,
    entries: usize,
}

impl<W: io::Write> CertificateWriter<W> {
    /// Starts a file.
    pub fn new(mut output: W) -> io::Result<Self> {
        writeln!(output, "{FIRST_LINE}")?;
        Ok(Self { output, entries: 0 })
    }

    /// Adds one factorization.
    pub fn add(&mut self, certificate: &Certificate) -> io::Result<()> {
        self.entries += 1;
        writeln!(self.output, "{}", certificate.entry)
    }

    /// Ends and flushes the file, and returns the output.
    pub fn finish(mut self) -> io::Result<W> {
        writeln!(self.output, "{}", last_line(self.entries))?;
        self.output.flush()?;
        Ok(self.output)
    }
}

/// Checks the text of a certificate file, and returns the statements that it proves, in order.
///
/// The work is done by the crate `irred-verify`, which shares no code with the factoring engine and trusts nothing in
/// the file. Its author chooses what the file states, so read the statements, or call [`verify_inputs`].
///
/// # Errors
/// [`ErrorKind::Invalid`] if the certificate is false, truncated or of an unknown version,
/// with the step that fails. Also if the check passes the memory limit or is stopped.
pub fn verify(certificate: &str, options: &Options) -> Result<Vec<Statement>> {
    options.run(|ctx| run_checker(ctx, &|checker| checker.verify(certificate)))
}

/// As [`verify`], but the certificate must have one entry for each of `inputs`, in any order, and no other. An entry
/// must have the field of its input, and the same names. The statements are in the order of `inputs`.
///
/// ```
/// use irred::{Options, Polynomial};
///
/// let (f, g, options) = ("x^2 + 1".parse::<Polynomial>()?, "x^2 - 1".parse::<Polynomial>()?, Options::new());
/// let certificate = f.certify(&options)?.to_string();
/// let statements = irred::verify_inputs(&certificate, &[f.into()], &options)?;
/// assert_eq!(statements[0].to_string(), "over Q: x^2 + 1 = (x^2 + 1), and each factor is irreducible");
/// assert!(irred::verify_inputs(&certificate, &[g.into()], &options).is_err());
/// # Ok::<(), irred::Error>(())
/// ```
///
/// # Errors
/// As [`verify`]; [`ErrorKind::Invalid`] also if an input has no entry, or an entry is about
/// something else.
pub fn verify_inputs(certificate: &str, inputs: &[Quotient], options: &Options) -> Result<Vec<Statement>> {
    options.run(|ctx| {
        let (mut subjects, mut bytes) = (Vec::new(), 0);
        for Quotient { numerator, denominator } in inputs {
            ctx.check()?;
            let names: Vec<&str> = numerator.ring.names().map(String::as_str).collect_vec();
            let input = (&numerator.flat, denominator.as_ref().map(|denominator| &denominator.flat));
            let subject = engine::certificate_subject(numerator.domain(), &names, input, ctx)?;
            bytes += subject.capacity();
            ctx.reserve(bytes as f64, "the inputs of a certificate")?;
            subjects.push(subject);
        }
        run_checker(ctx, &|checker| checker.verify_inputs(certificate, &subjects))
    })
}

type Verdict = std::result::Result<Vec<Statement>, irred_verify::Error>;

/// Gives `check` a checker with the limits of `ctx`.
fn run_checker(ctx: &Context, check: &dyn Fn(Checker<'_>) -> Verdict) -> Result<Vec<Statement>> {
    let is_stopped = || ctx.check().is_err();
    check(Checker::new().max_memory(ctx.max_memory).stop_when(&is_stopped)).map_err(|error| match ctx.check() {
        Err(cause) if error.is_stopped() => cause.into(),
        // The caller has lowered its flag again.
        _ if error.is_stopped() => Error::new(ErrorKind::Cancelled, "cancelled"),
        _ if error.is_memory_limit() => Error::limit(error.to_string()),
        _ => Error::invalid(error.to_string()),
    })
}

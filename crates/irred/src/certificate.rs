//! Proofs of factorizations, for the independent checker `irred-verify`.

use std::{fmt, io};

use irred_factor::certificate::{FIRST_LINE, last_line};
use irred_factor::engine;

use crate::{Factorization, Options, Polynomial, Quotient, Result};

/// A factorization, with a proof that it is right and that each factor is irreducible.
///
/// It prints as the text of a certificate file, which `irred verify` and the crate `irred-verify` check.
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
        let names: Vec<&str> = numerator.ring.names().map(String::as_str).collect();
        let factors = factorization.factors.iter().map(|factor| (factor.polynomial.flat.clone(), factor.multiplicity));
        let plain = engine::Factorization { unit: factorization.unit.flat.clone(), factors: factors.collect() };
        let input = (&numerator.flat, denominator.map(|denominator| &denominator.flat));
        let entry = options.run(|ctx| Ok(engine::certify(numerator.domain(), &names, input, &plain, ctx)?))?;
        Ok(Self { factorization, entry })
    }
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
    /// Those of [`Polynomial::factor`].
    pub fn certify(&self, options: &Options) -> Result<Certificate> {
        let options = &options.on_one_clock();
        Certificate::new(self, None, self.factor(options)?, options)
    }
}

impl Quotient {
    /// Factors the quotient, and proves the result, as [`Polynomial::certify`] does.
    ///
    /// # Errors
    /// Those of [`Polynomial::factor`].
    pub fn certify(&self, options: &Options) -> Result<Certificate> {
        let options = &options.on_one_clock();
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

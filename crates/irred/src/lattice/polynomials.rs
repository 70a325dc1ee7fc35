//! Lattices of polynomials over a finite field.

use std::collections::BTreeSet;

use irred_arith::lean::CollectVec;
use irred_factor::engine;
use irred_poly::Flat;

use crate::ring::Ring;
use crate::{Error, Lll, Matrix, Options, Polynomial, Reduction, Result};

impl Matrix<Polynomial> {
    /// Reduces rows of polynomials in one variable over a finite field (A. K. Lenstra, 1983), with the transform if it is
    /// asked for. The length of a row is its highest degree; those of the result are the successive minima, in order.
    ///
    /// The reduction is exact, so delta and eta play no part. For n rows of degree d, it costs at most n² d operations on rows.
    ///
    /// ```
    /// use irred::{Field, Lll, Options, Parser};
    ///
    /// let options = Options::new();
    /// let parser = Parser::new().field(Field::finite(2, &options)?);
    /// let matrix = parser.parse_polynomial_matrix("[y^3 + 1, y^2; y, 1]", &options)?;
    /// assert_eq!(matrix.lll(&Lll::new(), &options)?.basis.to_string(), "[[1 0]\n[0 1]]");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the entries share no finite field or have several variables, if the settings have [`Lll::gram`] or
    /// [`Lll::bound`], or if the call passes a limit or is stopped.
    pub fn lll(&self, lll: &Lll, options: &Options) -> Result<Reduction<Polynomial>> {
        if lll.is_gram || lll.settings.bound.is_some() {
            return Err(Error::invalid("a Gram matrix and a bound do not apply to lattices of polynomials"));
        }
        let (count, width, transform) = (self.rows.len(), self.width(), lll.settings.transform);
        options.run(|ctx| {
            let mut entries = self.rows.iter().flatten();
            let first = entries.next().cloned().map_or_else(|| "0".parse(), Ok)?;
            let mut ring = entries
                .try_fold(first.ring, |ring, f| if ring == f.ring { Ok(ring) } else { ring.join(&f.ring, ctx) })?;
            if ring.variables.is_empty() {
                ring = Ring::new(ring.field.clone(), vec![format!("y{}", ring.field.names.concat())])?;
            }
            ctx.reserve(if transform { 200.0 * (count as f64).powi(2) } else { 0.0 }, "the transform")?;
            let mut rows = Vec::new();
            for (i, row) in self.rows.iter().enumerate() {
                ctx.check()?;
                let mut flats =
                    row.iter().map(|f| Ok(f.flat_in(&ring, ctx)?.into_owned())).collect::<Result<Vec<_>>>()?;
                flats.extend((0..count).filter(|_| transform).map(|j| Flat::constant(ring.width(), u8::from(i == j))));
                rows.push(flats);
            }
            let domain = &ring.field.domain;
            let occurring: BTreeSet<usize> = rows.iter().flatten().flat_map(|f| domain.occurring(f)).collect();
            if let [first, second] = occurring.iter().take(2).map(|&var| &ring.variables[var]).collect_vec()[..] {
                return Err(Error::invalid(format!(
                    "the entries may have one variable, but have {first} and {second}"
                )));
            }
            if width > 0 {
                rows = engine::reduce_lattice(domain, &rows, width, occurring.first().copied().unwrap_or(0), ctx)?;
            }
            let wrap =
                |row: Vec<Flat>| row.into_iter().map(|flat| Polynomial { ring: ring.clone(), flat }).collect_vec();
            let mut rows: Vec<Vec<_>> = rows.into_iter().map(wrap).collect_vec();
            let transform =
                transform.then(|| Matrix { rows: rows.iter_mut().map(|row| row.split_off(width)).collect_vec() });
            Ok(Reduction { basis: Matrix { rows }, transform })
        })
    }
}

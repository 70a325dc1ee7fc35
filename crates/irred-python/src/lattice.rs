//! Lattice reduction, and relations between numbers.

use irred::{Lll, Matrix, Number, Parser, Rational};
use pyo3::prelude::*;

use crate::call::{Settings, call, is_small_text, raised};
use crate::number::{rational, to_int, to_number};
use crate::polynomial::Polynomial;

type Object<'py> = Bound<'py, PyAny>;
type Rows<T> = Vec<Vec<T>>;

/// Matrices with no more rows are often reduced in a moment.
const SMALL_ROWS: usize = 30;

fn each<A, B>(rows: Rows<A>, convert: impl Fn(A) -> PyResult<B>) -> PyResult<Rows<B>> {
    rows.into_iter().map(|row| row.into_iter().map(&convert).collect()).collect()
}

/// A matrix of numbers, with the parameters of its reduction.
#[pyclass(frozen, module = "irred._native")]
pub struct Lattice {
    pub matrix: std::sync::Arc<Matrix>,
    pub lll: Lll,
}

#[pymethods]
impl Lattice {
    /// `rows` is text or lists of numbers, and the parameters are delta, eta and the bound.
    #[new]
    fn new(
        rows: &Object<'_>,
        gram: bool,
        parameters: [Option<Object<'_>>; 3],
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        let matrix = match rows.extract::<String>() {
            Ok(text) => {
                let parse = if gram { Parser::parse_gram_matrix } else { Parser::parse_matrix };
                call(rows.py(), settings, is_small_text(&text), move |options| {
                    parse(&Parser::new(), text.clone(), options)
                })?
            }
            Err(_) => match each(rows.extract()?, |entry: Object<'_>| rational(&entry))? {
                entries if gram => {
                    call(rows.py(), settings, true, move |options| Matrix::from_gram_rows(entries.clone(), options))?
                }
                entries => Matrix::from_rows(entries).map_err(raised)?,
            },
        };
        let mut lll = Lll::new().gram(gram);
        let setters: [fn(Lll, Rational) -> Lll; 3] = [Lll::delta, Lll::eta, Lll::bound];
        for (set, value) in setters.into_iter().zip(parameters) {
            if let Some(value) = value {
                lll = set(lll, rational(&value)?);
            }
        }
        Ok(Self { matrix: matrix.into(), lll })
    }

    /// The first line and the text of each matrix in a file.
    #[staticmethod]
    fn split(py: Python<'_>, bytes: &[u8]) -> Vec<(usize, String)> {
        py.detach(|| {
            let mut reader = irred::MatrixReader::new();
            reader.push(bytes);
            reader.finish();
            reader.map(|input| (input.line(), input.text().to_owned())).collect()
        })
    }

    /// The basis, and then the transform if that is wanted.
    fn reduce<'py>(
        &self,
        py: Python<'py>,
        transform: bool,
        settings: Option<&Settings>,
    ) -> PyResult<Vec<Rows<Object<'py>>>> {
        let (matrix, lll) = (self.matrix.clone(), self.lll.clone().transform(transform));
        let found = call(py, settings, matrix.rows().len() <= SMALL_ROWS, move |options| matrix.lll(&lll, options))?;
        let matrices = std::iter::once(found.basis).chain(found.transform);
        matrices.map(|matrix| each(matrix.into_rows(), |entry| to_number(py, &entry))).collect()
    }

    fn is_reduced(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<bool> {
        let (matrix, lll) = (self.matrix.clone(), self.lll.clone());
        call(py, settings, matrix.rows().len() <= SMALL_ROWS, move |options| matrix.is_reduced(&lll, options))
    }

    fn profile(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<Vec<f64>> {
        let (matrix, lll) = (self.matrix.clone(), self.lll.clone());
        call(py, settings, matrix.rows().len() <= SMALL_ROWS, move |options| matrix.profile(&lll, options))
    }

    fn close_vector<'py>(
        &self,
        py: Python<'py>,
        target: Vec<Object<'py>>,
        settings: Option<&Settings>,
    ) -> PyResult<Vec<Object<'py>>> {
        let (matrix, target) = (self.matrix.clone(), target.iter().map(rational).collect::<PyResult<Vec<_>>>()?);
        let is_small = matrix.rows().len() <= SMALL_ROWS;
        let close = call(py, settings, is_small, move |options| matrix.close_vector(&target, options))?;
        close.iter().map(|entry| to_number(py, entry)).collect()
    }
}

/// As [`Lattice::reduce`], for rows of polynomials.
#[pyfunction]
pub fn reduce_polynomials(
    py: Python<'_>,
    rows: Rows<PyRef<'_, Polynomial>>,
    transform: bool,
    settings: Option<&Settings>,
) -> PyResult<Vec<Rows<Polynomial>>> {
    let matrix = Matrix::from_polynomials(each(rows, |entry| Ok((*entry.0).clone()))?).map_err(raised)?;
    let found = call(py, settings, true, move |options| matrix.lll(&Lll::new().transform(transform), options))?;
    std::iter::once(found.basis)
        .chain(found.transform)
        .map(|matrix| each(matrix.into_rows(), |entry| Ok(entry.into())))
        .collect()
}

/// From text, or from the real part, the imaginary part and their errors.
fn number(value: &Object<'_>) -> PyResult<Number> {
    if let Ok(text) = value.extract::<String>() {
        return text.parse().map_err(raised);
    }
    let [real, real_error, imaginary, imaginary_error]: [Object<'_>; 4] = value.extract()?;
    Ok(Number::new(rational(&real)?, rational(&real_error)?)
        .imaginary(rational(&imaginary)?, rational(&imaginary_error)?))
}

#[pyfunction]
pub fn relation<'py>(
    py: Python<'py>,
    numbers: Vec<Object<'py>>,
    settings: Option<&Settings>,
) -> PyResult<Vec<Object<'py>>> {
    let numbers = numbers.iter().map(number).collect::<PyResult<Vec<_>>>()?;
    let found = call(py, settings, true, move |options| irred::relation(&numbers, options))?;
    found.coefficients.iter().map(|coefficient| to_int(py, coefficient)).collect()
}

#[pyfunction]
pub fn minpoly(value: &Object<'_>, degree: Option<usize>, settings: Option<&Settings>) -> PyResult<Polynomial> {
    let (py, value) = (value.py(), number(value)?);
    Ok(call(py, settings, true, move |options| irred::minpoly(&value, degree, options))?.polynomial.into())
}

/// The denominator, the numerators, and whether they serve for all values within the errors.
#[pyfunction]
pub fn approximate<'py>(
    numbers: Vec<Object<'py>>,
    epsilon: &Object<'py>,
    settings: Option<&Settings>,
) -> PyResult<(Object<'py>, Vec<Object<'py>>, bool)> {
    let (py, epsilon, numbers) =
        (epsilon.py(), rational(epsilon)?, numbers.iter().map(number).collect::<PyResult<Vec<_>>>()?);
    let found = call(py, settings, true, move |options| irred::approximate(&numbers, &epsilon, options))?;
    let numerators = found.numerators.iter().map(|numerator| to_int(py, numerator)).collect::<PyResult<_>>()?;
    Ok((to_int(py, &found.denominator)?, numerators, found.is_certain))
}

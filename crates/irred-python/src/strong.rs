//! Reduction beyond LLL, and searches for vectors.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use irred::{Bkz, BkzEnd, Lll, Matrix, Rational, Search};
use pyo3::prelude::*;

use crate::call::{Cancellation, Settings, call, raised};
use crate::lattice::Lattice;
use crate::number::{rational, to_int, to_number};

type Object<'py> = Bound<'py, PyAny>;
type Row<'py> = Vec<Object<'py>>;

/// Matrices with no more rows are often searched in a moment.
const SMALL_ROWS: usize = 30;

/// The most vectors that wait to be taken.
const WAITING_VECTORS: usize = 1024;
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);
const STACK_BYTES: usize = 16 << 20;

fn row<'py>(py: Python<'py>, row: &[Rational]) -> PyResult<Row<'py>> {
    row.iter().map(|entry| to_number(py, entry)).collect()
}

/// The basis, and then the transform if there is one.
fn matrices(py: Python<'_>, basis: Matrix, transform: Option<Matrix>) -> PyResult<Vec<Vec<Row<'_>>>> {
    let rows = |matrix: Matrix| matrix.rows().iter().map(|entries| row(py, entries)).collect();
    std::iter::once(basis).chain(transform).map(rows).collect()
}

fn point(target: Option<Row<'_>>) -> PyResult<Option<Vec<Rational>>> {
    target.map(|entries| entries.iter().map(rational).collect()).transpose()
}

fn is_small(lattice: &Lattice) -> bool {
    lattice.matrix.rows().len() <= SMALL_ROWS
}

/// The matrices, and whether the time limit cut the tours short.
#[pyfunction]
pub fn bkz<'py>(
    py: Python<'py>,
    lattice: &Lattice,
    block: usize,
    tours: Option<usize>,
    transform: bool,
    settings: Option<&Settings>,
) -> PyResult<(Vec<Vec<Row<'py>>>, bool)> {
    let bkz = Bkz::new(block).lll(lattice.lll.clone().transform(transform));
    let (matrix, bkz) = (lattice.matrix.clone(), tours.into_iter().fold(bkz, Bkz::tours));
    // A trial of a moment would end with a basis, and not with an error.
    let settings = settings.map(|settings| settings.finishing(py));
    let found = call(py, settings.as_ref(), false, move |options| matrix.bkz(&bkz, options))?;
    Ok((matrices(py, found.basis, found.transform)?, found.end == BkzEnd::Timeout))
}

#[pyfunction]
pub fn hkz<'py>(
    py: Python<'py>,
    lattice: &Lattice,
    transform: bool,
    settings: Option<&Settings>,
) -> PyResult<Vec<Vec<Row<'py>>>> {
    let (matrix, lll) = (lattice.matrix.clone(), lattice.lll.clone().transform(transform));
    let found = call(py, settings, is_small(lattice), move |options| matrix.hkz(&lll, options))?;
    matrices(py, found.basis, found.transform)
}

#[pyfunction]
pub fn kernel<'py>(
    py: Python<'py>,
    lattice: &Lattice,
    gram: bool,
    settings: Option<&Settings>,
) -> PyResult<Vec<Row<'py>>> {
    let matrix = lattice.matrix.clone();
    let kernel = call(py, settings, is_small(lattice), move |options| {
        if gram {
            matrix.profile(&Lll::new().gram(true), options)?;
        }
        matrix.kernel(options)
    })?;
    kernel.rows().iter().map(|entries| row(py, entries)).collect()
}

/// A closest vector, or with no target a shortest one.
#[pyfunction]
pub fn nearest_vector<'py>(
    py: Python<'py>,
    lattice: &Lattice,
    target: Option<Row<'py>>,
    gram: bool,
    heuristic: bool,
    settings: Option<&Settings>,
) -> PyResult<Row<'py>> {
    let (matrix, target, search) =
        (lattice.matrix.clone(), point(target)?, Search::new().gram(gram).heuristic(heuristic));
    let found = call(py, settings, is_small(lattice), move |options| match &target {
        Some(target) => matrix.cvp(target, &search, options),
        None => matrix.svp(&search, options),
    })?;
    row(py, &found.vector)
}

#[pyfunction]
pub fn count_vectors<'py>(
    lattice: &Lattice,
    bound: &Object<'py>,
    target: Option<Row<'py>>,
    gram: bool,
    settings: Option<&Settings>,
) -> PyResult<Object<'py>> {
    let (py, matrix, bound, target) = (bound.py(), lattice.matrix.clone(), rational(bound)?, point(target)?);
    let count = call(py, settings, is_small(lattice), move |options| {
        matrix.count_vectors(&bound, target.as_deref(), &Search::new().gram(gram), options)
    })?;
    to_int(py, &count)
}

/// A search on a thread of its own, which stays a little ahead of its reader and ends when this is dropped.
#[pyclass(frozen, module = "irred._native")]
pub struct Vectors {
    /// Vectors, and then the outcome of the search.
    found: Mutex<Receiver<irred::Result<Vec<Rational>>>>,
    /// An error that came after some vectors, and waits for them to be taken.
    failure: Mutex<Option<irred::Error>>,
    _cancellation: Cancellation,
}

#[pymethods]
impl Vectors {
    #[new]
    fn new(
        lattice: &Lattice,
        bound: &Object<'_>,
        target: Option<Row<'_>>,
        gram: bool,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        let (py, matrix, bound, target) = (bound.py(), lattice.matrix.clone(), rational(bound)?, point(target)?);
        let (cancellation, (sender, found)) = (Cancellation(Arc::default()), mpsc::sync_channel(WAITING_VECTORS));
        let options = call(py, settings, false, |options| Ok(options.clone()))?.cancel_flag(cancellation.0.clone());
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let send = |vector| sender.send(Ok(vector)).map_or(ControlFlow::Break(()), ControlFlow::Continue);
            if let Err(error) = matrix.vectors(&bound, target.as_deref(), &Search::new().gram(gram), &options, send) {
                // A reader that has left receives nothing.
                drop(sender.send(Err(error)));
            }
        })?;
        Ok(Self { found: Mutex::new(found), failure: Mutex::default(), _cancellation: cancellation })
    }

    /// The next vectors. There are none at the end.
    fn take<'py>(&self, py: Python<'py>) -> PyResult<Vec<Row<'py>>> {
        let failure = || self.failure.lock().unwrap_or_else(PoisonError::into_inner);
        let receive = || -> Result<Vec<_>, RecvTimeoutError> {
            let found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
            let first = found.recv_timeout(BETWEEN_LOOKS)?;
            let items = std::iter::once(first).chain(found.try_iter().take(WAITING_VECTORS));
            Ok(items.filter_map(|item| item.map_err(|error| *failure() = Some(error)).ok()).collect())
        };
        loop {
            py.check_signals()?;
            match py.detach(receive) {
                Ok(vectors) if !vectors.is_empty() => return vectors.iter().map(|vector| row(py, vector)).collect(),
                Err(RecvTimeoutError::Disconnected) => {
                    return failure().take().map_or(Ok(Vec::new()), |error| Err(raised(error)));
                }
                _ => {}
            }
        }
    }
}

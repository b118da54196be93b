//! The options of one run, and its link back to Python.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use mib::{Algorithm, Cancel, Progress};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Checked settings, as `_settings.py` makes them. Each pair is for the left and the right side.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Settings {
    min_sizes: (u32, u32),
    max_sizes: (u32, u32),
    min_shares: (f64, f64),
    max_shares: (f64, f64),
    contains: Vec<u32>,
    non_induced: bool,
    sorted: bool,
    limit: u64,
    timeout: f64,
    threads: u32,
    algorithm: String,
    memory_budget: u64,
    shard: (u32, u32),
}

#[pyclass(frozen, module = "mib._native")]
pub struct Options {
    pub inner: mib::Options,
    pub cancel: Cancel,
    progress: Arc<Mutex<Progress>>,
    /// Takes the fraction done and the bicliques so far, and says whether to go on.
    observer: Option<Py<PyAny>>,
}

/// The value that a name stands for.
pub fn named<T: Copy>(what: &str, name: &str, values: &[(&str, T)]) -> PyResult<T> {
    values.iter().find(|value| value.0 == name).map(|value| value.1).ok_or_else(|| {
        let names: Vec<&str> = values.iter().map(|value| value.0).collect();
        PyValueError::new_err(format!("{what} must be one of {}, not {name:?}", names.join(", ")))
    })
}

#[pymethods]
impl Options {
    #[new]
    fn new(py: Python, settings: Settings, observer: Option<Py<PyAny>>) -> PyResult<Self> {
        let algorithms = [
            ("auto", Algorithm::Auto),
            ("oct-mib", Algorithm::OctMib),
            ("lex-mib", Algorithm::LexMib),
            ("imbea", Algorithm::Imbea),
        ];
        let (cancel, progress) = (Cancel::new(), Arc::<Mutex<Progress>>::default());
        let mut inner = mib::Options::new()
            .min_sizes(settings.min_sizes.0, settings.min_sizes.1)
            .max_sizes(settings.max_sizes.0, settings.max_sizes.1)
            .min_shares(settings.min_shares.0, settings.min_shares.1)
            .max_shares(settings.max_shares.0, settings.max_shares.1)
            .contains(settings.contains)
            .non_induced(settings.non_induced)
            .sorted(settings.sorted)
            .limit(settings.limit)
            .timeout(Duration::try_from_secs_f64(settings.timeout).ok())
            .threads(settings.threads)
            .algorithm(named("algorithm", &settings.algorithm, &algorithms)?)
            .memory_budget(settings.memory_budget.try_into().unwrap_or(usize::MAX))
            .shard(settings.shard.0, settings.shard.1)
            .cancel(cancel.clone());
        if observer.is_some() {
            let latest = progress.clone();
            inner = inner.progress(move |progress| {
                *latest.lock().expect("no holder panics") = progress;
                ControlFlow::Continue(())
            });
        }
        let options = Self { inner, cancel, progress, observer };
        options.tick(py).map(|()| options)
    }

    /// Lets Python handle its signals, and tells the observer how far the run has come.
    pub fn tick(&self, py: Python) -> PyResult<()> {
        py.check_signals()?;
        if let Some(observer) = &self.observer {
            let Progress { fraction, bicliques, .. } =
                *self.progress.lock().expect("no holder panics");
            if !observer.call1(py, (fraction, bicliques))?.is_truthy(py)? {
                self.cancel.request();
            }
        }
        Ok(())
    }
}

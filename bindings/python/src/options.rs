//! The options of one run, and its link back to Python.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use mib::{Cancel, Language, Progress, Question, Reader, Setting};
use pyo3::prelude::*;

use crate::errors::{SettingError, raised};

/// The kind of each setting by its name: of a search, and of a reader.
#[pyfunction]
pub fn kinds() -> [HashMap<&'static str, &'static str>; 2] {
    fn of<T>(table: &[Setting<T>]) -> HashMap<&'static str, &'static str> {
        table.iter().map(|setting| (setting.name, setting.kind.name())).collect()
    }
    [of(mib::Options::SETTINGS), of(Reader::SETTINGS)]
}

#[pyclass(frozen, module = "mib._native")]
pub struct Options {
    pub question: &'static Question,
    pub inner: mib::Options,
    pub cancel: Cancel,
    progress: Arc<Mutex<Progress>>,
    /// Takes the fraction done and the bicliques so far, and says whether to go on.
    observer: Option<Py<PyAny>>,
}

#[pymethods]
impl Options {
    #[new]
    fn new(
        py: Python,
        question: &str,
        texts: HashMap<String, String>,
        observer: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let (cancel, progress) = (Cancel::new(), Arc::<Mutex<Progress>>::default());
        let mut inner = mib::Options::for_language(Language::Python).cancel(cancel.clone());
        texts.iter().try_for_each(|(name, text)| inner.set(name, text)).map_err(raised)?;
        let question = Question::named(question).map_err(raised)?;
        question.check(&inner).map_err(|error| SettingError::new_err(error.to_string()))?;
        if observer.is_some() {
            let latest = progress.clone();
            inner = inner.progress(move |progress| {
                *latest.lock().expect("no holder panics") = progress;
                ControlFlow::Continue(())
            });
        }
        let options = Self { question, inner, cancel, progress, observer };
        options.tick(py).map(|()| options)
    }

    fn sides_may_swap(&self, graph: &crate::graph::Graph) -> bool {
        graph.0.sides_may_swap(&self.inner)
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

//! The columns of a table of any library that has Arrow's C stream interface.

#![allow(unsafe_code)]

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::{ArrowArrayStreamReader, FFI_ArrowArrayStream};
use arrow_array::types::*;
use arrow_array::{Array, ArrayRef, RecordBatchReader};
use arrow_schema::{DataType, TimeUnit};
use hashbrown::HashMap;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyCapsule, PyList, PyTuple};

use crate::errors::{FormatError, append, raised};
use crate::frames::GAP;
use crate::objects::{self, bytes};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value<'a> {
    Missing,
    Flag(bool),
    Whole(i128),
    /// The bits of a double.
    Real(u64),
    Text(&'a str),
    Bytes(&'a [u8]),
    /// Since 1970.
    Days(i32),
    Microseconds(i64),
}

fn real(number: f64) -> Value<'static> {
    if number.is_nan() { Value::Missing } else { Value::Real((number + 0.0).to_bits()) }
}

/// Calls `visit` with each value. Returns false for a type that can be no label.
fn each<'a>(array: &'a dyn Array, visit: &mut dyn FnMut(Value<'a>)) -> bool {
    macro_rules! all {
        ($array:expr, $value:expr) => {
            $array.iter().for_each(|cell| visit(cell.map_or(Value::Missing, $value)))
        };
    }
    macro_rules! numbers {
        ($Type:ty, $value:expr) => {
            all!(array.as_primitive::<$Type>(), $value)
        };
    }
    match *array.data_type() {
        DataType::Null => (0..array.len()).for_each(|_| visit(Value::Missing)),
        DataType::Boolean => all!(array.as_boolean(), Value::Flag),
        DataType::Int8 => numbers!(Int8Type, |n| Value::Whole(n.into())),
        DataType::Int16 => numbers!(Int16Type, |n| Value::Whole(n.into())),
        DataType::Int32 => numbers!(Int32Type, |n| Value::Whole(n.into())),
        DataType::Int64 => numbers!(Int64Type, |n| Value::Whole(n.into())),
        DataType::UInt8 => numbers!(UInt8Type, |n| Value::Whole(n.into())),
        DataType::UInt16 => numbers!(UInt16Type, |n| Value::Whole(n.into())),
        DataType::UInt32 => numbers!(UInt32Type, |n| Value::Whole(n.into())),
        DataType::UInt64 => numbers!(UInt64Type, |n| Value::Whole(n.into())),
        DataType::Float32 => numbers!(Float32Type, |n| real(n.into())),
        DataType::Float64 => numbers!(Float64Type, real),
        DataType::Decimal128(_, 0) => numbers!(Decimal128Type, Value::Whole),
        DataType::Decimal128(_, scale) => {
            numbers!(Decimal128Type, |n| real(n as f64 / 10f64.powi(scale.into())))
        }
        DataType::Date32 => numbers!(Date32Type, Value::Days),
        DataType::Timestamp(TimeUnit::Second, _) => {
            numbers!(TimestampSecondType, |n| Value::Microseconds(n.saturating_mul(1_000_000)))
        }
        DataType::Timestamp(TimeUnit::Millisecond, _) => {
            numbers!(TimestampMillisecondType, |n| Value::Microseconds(n.saturating_mul(1000)))
        }
        DataType::Timestamp(TimeUnit::Microsecond, _) => {
            numbers!(TimestampMicrosecondType, Value::Microseconds)
        }
        DataType::Timestamp(TimeUnit::Nanosecond, _) => {
            numbers!(TimestampNanosecondType, |n| Value::Microseconds(n.div_euclid(1000)))
        }
        DataType::Utf8 => all!(array.as_string::<i32>(), Value::Text),
        DataType::LargeUtf8 => all!(array.as_string::<i64>(), Value::Text),
        DataType::Utf8View => all!(array.as_string_view(), Value::Text),
        DataType::Binary => all!(array.as_binary::<i32>(), Value::Bytes),
        DataType::LargeBinary => all!(array.as_binary::<i64>(), Value::Bytes),
        DataType::BinaryView => all!(array.as_binary_view(), Value::Bytes),
        DataType::FixedSizeBinary(_) => all!(array.as_fixed_size_binary(), Value::Bytes),
        DataType::Dictionary(..) => {
            let (dictionary, mut values) = (array.as_any_dictionary(), Vec::new());
            let value_of = |values: &[Value<'a>], key| {
                if let Value::Whole(key) = key { values[key as usize] } else { key }
            };
            return each(dictionary.values(), &mut |value| values.push(value))
                && each(dictionary.keys(), &mut |key| visit(value_of(&values, key)));
        }
        _ => return false,
    }
    true
}

/// The list in each row, if the array has lists.
fn lists(array: &dyn Array) -> Option<Box<dyn Iterator<Item = Option<ArrayRef>> + '_>> {
    match array.data_type() {
        DataType::List(_) => Some(Box::new(array.as_list::<i32>().iter())),
        DataType::LargeList(_) => Some(Box::new(array.as_list::<i64>().iter())),
        DataType::FixedSizeList(..) => Some(Box::new(array.as_fixed_size_list().iter())),
        _ => None,
    }
}

fn object<'py>(py: Python<'py>, value: Value) -> PyResult<Bound<'py, PyAny>> {
    let after_1970 = |class: &str, days: i32, microseconds: i64| {
        let module = py.import("datetime")?;
        module
            .call_method1(class, (1970, 1, 1))?
            .add(module.call_method1("timedelta", (days, 0, microseconds))?)
    };
    match value {
        Value::Missing => Ok(py.None().into_bound(py)),
        Value::Flag(flag) => Ok(PyBool::new(py, flag).to_owned().into_any()),
        Value::Whole(number) => match number.try_into() {
            Ok(number) => objects::int(py, number),
            Err(_) => Ok(number.into_pyobject(py)?.into_any()),
        },
        Value::Real(bits) => objects::float(py, f64::from_bits(bits)),
        Value::Text(text) => objects::text(py, text),
        Value::Bytes(bytes) => Ok(PyBytes::new(py, bytes).into_any()),
        Value::Days(days) => after_1970("date", days, 0),
        Value::Microseconds(microseconds) => after_1970("datetime", 0, microseconds),
    }
}

#[pyclass(frozen, module = "mib._native")]
pub struct ArrowColumn {
    #[pyo3(get)]
    name: String,
    #[pyo3(get)]
    row_count: usize,
    kind: DataType,
    chunks: Vec<ArrayRef>,
}

/// The columns in the capsule of `__arrow_c_stream__`.
#[pyfunction]
pub fn arrow_columns(capsule: &Bound<PyCapsule>) -> PyResult<Vec<ArrowColumn>> {
    let failed =
        |error| PyTypeError::new_err(format!("this is no table that Arrow can hand over: {error}"));
    let stream =
        capsule.pointer_checked(Some(c"arrow_array_stream"))?.cast::<FFI_ArrowArrayStream>();
    // SAFETY: a capsule of this name holds such a stream, which may be moved out of it.
    let reader = unsafe { ArrowArrayStreamReader::from_raw(stream.as_ptr()) }.map_err(failed)?;
    let (schema, batches) =
        (reader.schema(), reader.collect::<Result<Vec<_>, _>>().map_err(failed)?);
    let columns = schema.fields().iter().enumerate().map(|(at, field)| ArrowColumn {
        name: field.name().clone(),
        row_count: batches.iter().map(|batch| batch.num_rows()).sum(),
        kind: field.data_type().clone(),
        chunks: batches.iter().map(|batch| batch.column(at).clone()).collect(),
    });
    Ok(columns.collect())
}

impl ArrowColumn {
    fn each<'a>(&self, array: &'a dyn Array, visit: &mut dyn FnMut(Value<'a>)) -> PyResult<()> {
        let refusal = || {
            FormatError::new_err(format!(
                "the column {:?} has the type {}, which holds no labels",
                self.name, self.kind
            ))
        };
        each(array, visit).then_some(()).ok_or_else(refusal)
    }

    fn objects<'py>(&self, array: &dyn Array, to: &Bound<'py, PyList>) -> PyResult<()> {
        let mut values = Vec::new();
        self.each(array, &mut |value| values.push(value))?;
        values.into_iter().try_for_each(|value| to.append(object(to.py(), value)?))
    }
}

#[pymethods]
impl ArrowColumn {
    #[getter]
    fn is_single_precision(&self) -> bool {
        self.kind == DataType::Float32
    }

    /// The values of some rows as Python's objects.
    fn values<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        end: usize,
    ) -> PyResult<Bound<'py, PyList>> {
        let (all, mut first) = (PyList::empty(py), 0);
        for chunk in &self.chunks {
            let [from, to] = [start, end].map(|row| row.saturating_sub(first).min(chunk.len()));
            let part = chunk.slice(from, to - from);
            first += chunk.len();
            let Some(lists) = lists(&part) else {
                self.objects(&part, &all)?;
                continue;
            };
            for list in lists {
                let items = PyList::empty(py);
                list.map_or(Ok(()), |list| self.objects(&list, &items))?;
                all.append(items)?;
            }
        }
        Ok(all)
    }

    /// The code of each row, and the distinct values.
    fn coded<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyBytes>, Bound<'py, PyTuple>)> {
        let (mut known, mut values, mut codes, mut kept) =
            (HashMap::new(), Vec::new(), Vec::new(), Ok(()));
        codes.try_reserve(self.row_count).map_err(|_| raised(mib::Error::OutOfMemory))?;
        for chunk in &self.chunks {
            self.each(chunk, &mut |value| {
                codes.push(match known.get(&value) {
                    _ if value == Value::Missing || kept.is_err() => GAP,
                    Some(&code) => code,
                    None => {
                        kept = known.try_reserve(1).map_err(|_| mib::Error::OutOfMemory);
                        kept =
                            kept.clone().and_then(|()| append(&mut values, std::iter::once(value)));
                        kept.clone().map_or(GAP, |()| {
                            *known.entry(value).or_insert(values.len() as u32 - 1)
                        })
                    }
                })
            })?;
        }
        kept.map_err(raised)?;
        let values = objects::tuple(py, values.into_iter().map(|value| object(py, value)))?;
        Ok((bytes(py, codes.len(), codes.iter().map(|code| code.to_ne_bytes()))?, values))
    }

    /// A double for each row, unless the type is not that of numbers or flags.
    fn numbers<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyBytes>>> {
        if !self.kind.is_numeric() && self.kind != DataType::Boolean {
            return Ok(None);
        }
        let fill = |bytes: &mut [u8]| {
            let mut slots = bytes.as_chunks_mut().0.iter_mut();
            let mut put = |value| {
                let number = match value {
                    Value::Flag(flag) => flag.into(),
                    Value::Whole(number) => {
                        i64::try_from(number).map_or(number as f64, |small| small as f64)
                    }
                    Value::Real(bits) => f64::from_bits(bits),
                    _ => f64::NAN,
                };
                slots.next().into_iter().for_each(|slot| *slot = number.to_ne_bytes());
            };
            self.chunks.iter().try_for_each(|chunk| self.each(chunk, &mut put))
        };
        PyBytes::new_with(py, 8 * self.row_count, fill).map(Some)
    }
}

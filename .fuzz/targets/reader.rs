//! One target for each reader, named after its format, and one that detects the format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut reader = mib::Reader::new();
    reader.format = env!("CARGO_BIN_NAME").parse().ok();
    // The length picks the settings, so that any file is a seed as it is.
    reader.two_mode = bytes.len() % 7 == 1;
    reader.header = [true, false].get(bytes.len() % 11).copied();
    reader.one_mode = bytes.len() % 7 == 2;
    reader.keep =
        ["present", "nonzero", ">=2"].get(bytes.len() % 13).map(|rule| rule.parse().unwrap());
    reader.columns =
        ["2,1", "1,3-", "0,2-3"].get(bytes.len() % 17).map(|list| list.parse().unwrap());
    reader.delimiter =
        ["blank", "tab", "::"].get(bytes.len() % 19).map(|text| text.parse().unwrap());
    reader.split = [";", "[]"].get(bytes.len() % 23).map(|&mark| mark.into());
    let name = ["a", "a.csv", "a.el", "a.bmat", "a.graph", "a.dat"][bytes.len() % 6];
    match reader.read_stream(bytes, name) {
        Ok(reading) => {
            let (graph, last) = (&reading.graph, reading.graph.vertex_count().checked_sub(1));
            assert!(
                last.is_none_or(|last| graph
                    .label(last)
                    .is_some_and(|label| !label.contains('\0')))
            );
            if let Some(rows) = graph.row_count() {
                let crosses = |a| graph.neighbours(a).iter().all(|&b| (a < rows) != (b < rows));
                assert!((0..graph.vertex_count()).all(crosses));
            }
        }
        Err(error) => assert!(matches!(error, mib::Error::Format(_)), "{error}"),
    }
});

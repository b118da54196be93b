//! The C and C++ in the docs are the examples that the other tests compile and run.

#[test]
fn examples_are_quoted_whole() {
    assert!(include_str!("../README.md").contains(include_str!("../c_examples/stream.c")));
    assert!(include_str!("../docs/c.md").contains(include_str!("../c_examples/own_graph.cpp")));
}

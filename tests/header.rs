//! The header is the generated one, and keeps every promise of earlier releases.

#![cfg(feature = "header")]

const HEADER: &str = include_str!("../include/mib.h");

#[test]
fn the_committed_header_is_the_generated_one() {
    let generated = concat!(env!("OUT_DIR"), "/mib.h");
    assert!(
        std::fs::read_to_string(generated).unwrap() == HEADER,
        "run: cp {generated} include/mib.h"
    );
}

/// The constants, types and functions, a line each.
fn declarations() -> Vec<String> {
    let code = HEADER
        .split_once("#define MIB_H")
        .unwrap()
        .1
        .lines()
        .filter(|line| !line.starts_with("//"));
    let (directives, rest): (Vec<_>, Vec<_>) = code.partition(|line| line.starts_with('#'));
    let rest = rest.join(" ").replace("extern \"C\" {", "");
    let statements = rest.split(';').filter(|statement| statement.contains("mib_"));
    let all = directives.into_iter().filter(|line| line.starts_with("#define")).chain(statements);
    all.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// Lines are only ever added to `abi.txt`.
#[test]
fn nothing_that_was_released_changes() {
    let (released, declared) = (include_str!("abi.txt"), declarations());
    let lost: Vec<_> =
        released.lines().filter(|line| !declared.iter().any(|other| other == line)).collect();
    assert!(lost.is_empty(), "removed or changed: {lost:#?}");
    let new: Vec<_> =
        declared.into_iter().filter(|line| !released.lines().any(|other| other == line)).collect();
    assert!(new.is_empty(), "add to tests/abi.txt:\n{}", new.join("\n"));
}

//! Each folder of `src/` imports only from those before it.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 21] = [
    "text",
    "error",
    "limits",
    "number",
    "poly",
    "roots",
    "numeric",
    "expr",
    "syntax",
    "rewrite",
    "calculus",
    "problem",
    "signal",
    "rational",
    "transform",
    "analysis",
    "systems",
    "check",
    "report",
    "request",
    "cli",
];

/// The layer of each `crate::` path in a source text, its comments and tests aside.
fn imports(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| line.split("crate::").skip(1));
    paths
        .map(|path| path.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect())
        .collect()
}

fn check(path: &Path, rank: usize) -> usize {
    if path.file_stem().is_some_and(|name| name == "tests" || name == "testing") {
        return 0;
    }
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| check(&entry.unwrap().path(), rank)).sum();
    }
    let imported = imports(&fs::read_to_string(path).unwrap());
    for name in &imported {
        // Errors name limits and hold text, limits make errors, and text holds formulas.
        assert!(
            LAYERS[..=rank.max(2)].contains(&name.as_str()) || rank == 0 && name == "expr",
            "{} imports from `crate::{name}`",
            path.display()
        );
    }
    imported.len()
}

#[test]
fn no_layer_imports_from_a_later_one() {
    let mut seen = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        match LAYERS.iter().position(|layer| *layer == name) {
            Some(rank) => seen += check(&path, rank),
            None => assert!(
                ["lib", "bin", "tests"].contains(&name),
                "`{name}` has no place among the layers"
            ),
        }
    }
    assert!(seen > 100, "only {seen} imports were found");
}

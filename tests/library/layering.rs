//! Each folder of `src/` imports only from those before it, and its files form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const LAYERS: [&str; 23] = [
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
    "circuit",
    "check",
    "marking",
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
        // Errors name limits, limits make errors, and errors and text hold formulas.
        assert!(
            LAYERS[..=rank.max(2)].contains(&name.as_str()) || rank <= 1 && name == "expr",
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

/// The parts of a folder that call each other, as their mathematics does.
const RECURSIVE: [&str; 9] = [
    // By Parseval's theorem, an integral is another integral.
    "analysis/evaluation: integrals transforms",
    // A constructor asks the records for exact values, which are formulas, and so are their signs.
    "expr: build facts functions node",
    // The root of a number is a product of powers.
    "expr/build: power radical",
    // An integrand is evaluated like any formula, and may hold an integral.
    "expr/eval: blocks compile digits doubled impulses integral landmarks precision scales walk",
    // A coefficient is inverted by factoring it, which needs polynomials.
    "poly/field: coef dense sparse",
    // The factor of an impulse and the argument of a step have pieces of their own.
    "signal: impulses piecewise thresholds",
    // The coefficients of a series are samples of the transform of its pulse.
    "transform/fourier: search series",
    // A worked solution transforms each of its terms again.
    "transform/laplace: forward inverse steps",
    // The theorems bring a sequence back to the normal form.
    "transform/z: forward search",
];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that follows `prefix`, as in `prefix::a::x` or `prefix::{a, b::y}`.
fn names_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let starts = code.match_indices(prefix).filter(|(at, _)| !code[..*at].ends_with("::"));
    let paths = starts.map(|(at, _)| &code[at + prefix.len()..]);
    let lists = paths.flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    lists.filter_map(|path| words(path).next()).collect()
}

fn parts(folder: &Path) -> impl Iterator<Item = (String, std::path::PathBuf)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let named = paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), path));
    named.filter(|(name, _)| name != "tests" && name != "testing")
}

/// What a part `depth` levels below the module `own` names of that module.
fn used(path: &Path, own: &str, depth: usize) -> BTreeSet<String> {
    if path.is_dir() {
        let below = |(name, path): (String, std::path::PathBuf)| {
            used(&path, own, depth + usize::from(name != "mod"))
        };
        return parts(path).flat_map(below).collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let prefixes = ["super::".repeat(depth), format!("crate::{}::", own.replace('/', "::"))];
    prefixes.iter().flat_map(|prefix| names_after(code, prefix)).map(String::from).collect()
}

fn circles(folder: &Path, own: &str) -> BTreeSet<String> {
    let head = fs::read_to_string(folder.join("mod.rs")).unwrap_or_default();
    let parts: BTreeMap<_, _> = parts(folder).filter(|(name, _)| name != "mod").collect();
    let home = |name: &str| {
        let exports = |part: &&String| names_after(&head, &format!("use {part}::")).contains(&name);
        parts.keys().find(|part| *part == name).or_else(|| parts.keys().find(exports))
    };
    let direct = |path| used(path, own, 1).iter().filter_map(|name| home(name)).collect();
    let mut reach: BTreeMap<&String, BTreeSet<&String>> =
        parts.iter().map(|(name, path)| (name, direct(path))).collect();
    for middle in parts.keys() {
        let further = reach[middle].clone();
        reach.values_mut().filter(|x| x.contains(middle)).for_each(|x| x.extend(&further));
    }
    let mut found = BTreeSet::new();
    for (name, path) in &parts {
        let circle = reach[name].iter().filter(|other| reach[**other].contains(name));
        let circle = Vec::from_iter(circle.map(|name| name.as_str()));
        found.extend((circle.len() > 1).then(|| format!("{own}: {}", circle.join(" "))));
        if path.is_dir() {
            found.extend(circles(path, &format!("{own}/{name}")));
        }
    }
    found
}

#[test]
fn files_form_a_circle_only_where_the_mathematics_is_recursive() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let folders = parts(&source).filter(|(_, path)| path.is_dir());
    let found = BTreeSet::from_iter(folders.flat_map(|(name, path)| circles(&path, &name)));
    assert_eq!(found, RECURSIVE.map(String::from).into());
}

//! The layout of the code: no files import each other in a circle, and each layer knows only those below it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const LAYERS: [&str; 23] = [
    "limits",
    "pace",
    "algebra",
    "math",
    "series",
    "reader",
    "engine",
    "closed_form",
    "analysis",
    "proof",
    "fraction",
    "naming",
    "export",
    "write_up",
    "subject",
    "protocol",
    "job",
    "questions",
    "worker",
    "api",
    "command",
    "page",
    "web",
];

type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

fn sources(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = if name == "mod" { module.clone() } else { [module.clone(), vec![name.to_owned()]].concat() };
        match name {
            "tests" | "testing" | "bin" | "lib" => (),
            _ if path.is_dir() => sources(&path, &inner, found),
            _ => _ = found.insert(inner, fs::read_to_string(&path).unwrap()),
        }
    }
}

/// Every path in the code, with `a::{b, c::d}` as `a::b` and `a::c::d`.
fn paths(code: &str) -> Vec<Module> {
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join(" ");
    let (mut paths, mut groups, mut path) = (Vec::new(), Vec::<Module>::new(), String::new());
    for c in code.chars() {
        if c.is_alphanumeric() || c == '_' || c == ':' {
            path.push(c);
            continue;
        }
        let names = path.split("::").filter(|name| !name.is_empty()).map(str::to_owned);
        let whole: Module = groups.last().into_iter().flatten().cloned().chain(names).collect();
        match c {
            '{' if path.ends_with("::") => groups.push(whole),
            _ if whole.len() > 1 && !path.is_empty() => paths.push(whole),
            _ => (),
        }
        if c == '}' {
            groups.pop();
        }
        path.clear();
    }
    paths
}

fn imports(sources: &BTreeMap<Module, String>) -> Graph {
    let target = |module: &Module, path: Module| {
        let mut whole = module.clone();
        for name in path {
            match &name[..] {
                "crate" => whole.clear(),
                "super" => _ = whole.pop(),
                _ => whole.push(name),
            }
        }
        (1..=whole.len()).rev().map(|length| whole[..length].to_vec()).find(|own| sources.contains_key(own))
    };
    let targets = |module: &Module, code: &str| {
        paths(code).into_iter().filter_map(|path| target(module, path)).filter(|own| own != module).collect()
    };
    sources.iter().map(|(module, code)| (module.clone(), targets(module, code))).collect()
}

/// What is left after taking away, again and again, the files that import nothing that is left.
fn in_or_above_a_circle(mut graph: Graph) -> Vec<Module> {
    while let Some(leaf) = graph.iter().find(|(_, targets)| targets.iter().all(|own| !graph.contains_key(own))) {
        graph.remove(&leaf.0.clone());
    }
    graph.into_keys().collect()
}

fn graph() -> Graph {
    let mut found = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    imports(&found)
}

#[test]
fn a_circle_is_noticed() {
    let files = [("a", "use crate::{b::B, c};"), ("b", "fn f() { super::a::g() }"), ("c", "")];
    let graph = imports(&files.into_iter().map(|(name, code)| (vec![name.to_owned()], code.to_owned())).collect());
    assert_eq!(in_or_above_a_circle(graph), [["a"], ["b"]]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(in_or_above_a_circle(graph()), Vec::<Module>::new());
}

#[test]
fn each_layer_imports_only_from_those_below_it() {
    let layer = |module: &Module| LAYERS.iter().position(|layer| *layer == module[0]).expect("the layer is listed");
    for (module, targets) in graph() {
        assert!(targets.iter().all(|target| layer(target) <= layer(&module)), "{module:?} imports {targets:?}");
    }
}

#[test]
fn the_packages_of_the_design_are_used() {
    let (root, mut found) = (Path::new(env!("CARGO_MANIFEST_DIR")), BTreeMap::new());
    sources(&root.join("src"), &Vec::new(), &mut found);
    let used: BTreeSet<String> = found.values().flat_map(|code| paths(code)).map(|path| path[0].clone()).collect();
    for package in ["wasm_bindgen", "num_bigint", "num_rational", "serde_wasm_bindgen", "web_sys"] {
        assert!(used.contains(package), "{package}");
    }
    assert!(fs::read_to_string(root.join("scripts/build")).unwrap().contains("trunk build"));
}

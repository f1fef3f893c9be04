//! `naur flow`.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{cases, json, run};

fn column(answer: &Value, key: &str) -> Value {
    answer["blocks"].as_array().unwrap().iter().map(|block| block[key].clone()).collect()
}

#[test]
fn a_loop_has_the_textbooks_sets() {
    let live = json("flow --analysis live", "loop.tac", &[]);
    assert_eq!(column(&live, "statements"), json!([[1], [2, 3, 4, 5], [6]]));
    assert_eq!(column(&live, "in"), json!([["c"], ["a", "c"], ["c"]]));
    assert_eq!(
        column(&json("flow --analysis reaching", "loop.tac", &[]), "in"),
        json!([[], [1, 2, 3, 4], [2, 3, 4]])
    );
    run("flow --analysis live --trace", "loop.tac", &[]).assert(0, &["After round 2", "GEN"]);
    run("flow --format dot", "loop.tac", &[]).assert(0, &["n1 -> n1"]);
}

#[test]
fn the_spellings_of_courses_read_alike() {
    let spellings = [
        "(1) i := 0\n(2) t := a[i]\n(3) param t\n(4) i := call f, 1\n(5) if i < n goto (2)\n(6) return i",
        "i = 0; top: t = a[i]; print(t); i = f(); ifFalse i >= n goto top // again\nreturn i",
        "1. i ← 0\r\n2. t ← a[i]\r\n3. write t\r\n4. read i\r\n5. IF i ≠ n THEN GOTO 2\r\n6. RETURN i",
    ];
    for text in spellings {
        let expected = json!([["a", "n"], ["a", "i", "n"], ["i"]]);
        assert_eq!(column(&json("flow --analysis live", text, &[]), "in"), expected, "{text}");
    }
    let stored =
        json("flow --analysis available --statements", "x = a[i]\ny = i + 1\na[y] = 0", &[]);
    assert_eq!(column(&stored, "out"), json!([["a[i]"], ["a[i]", "i + 1"], ["i + 1"]]));
}

#[test]
fn faults_are_errors_at_their_lines() {
    run("flow", "x = 1\nLoop: goto Lop", &[])
        .assert(2, &["jump to nowhere", ":2:", "did you mean Loop?"]);
    run("flow", "x = 1\nwhile x < 2", &[]).assert(2, &["has no while", ":2:"]);
    run("flow", "L: x = 1\nL: y = 2", &[]).assert(2, &["already labels"]);
}

struct Statement {
    defines: Option<char>,
    reads: [char; 2],
    /// One past the last statement is the exit.
    next: Vec<usize>,
}

impl Statement {
    fn expression(&self) -> Option<String> {
        self.defines.map(|_| format!("{} + {}", self.reads[0], self.reads[1]))
    }
}

/// Whether some path from `starts` meets a `goal` before any statement that `blocks` it.
fn has_path(
    starts: &[usize],
    step: &dyn Fn(usize) -> Vec<usize>,
    goal: &dyn Fn(usize) -> bool,
    blocks: &dyn Fn(usize) -> bool,
) -> bool {
    let (mut pending, mut seen) = (starts.to_vec(), BTreeSet::new());
    while let Some(at) = pending.pop() {
        if goal(at) {
            return true;
        }
        if seen.insert(at) && !blocks(at) {
            pending.extend(step(at));
        }
    }
    false
}

/// The facts that hold before a statement, found by walking paths.
fn oracle(all: &[Statement], analysis: &str, at: usize) -> BTreeSet<String> {
    let outside = all.len();
    let after = |at: usize| all.get(at).map_or(Vec::new(), |statement| statement.next.clone());
    let before = |at: usize| {
        Vec::from_iter(
            (0..outside)
                .filter(|&from| at < outside && all[from].next.contains(&at))
                .chain((at == 0).then_some(outside)),
        )
    };
    let defines = |at: usize, name: char| at < outside && all[at].defines == Some(name);
    let holds = |(own, statement): (usize, &Statement)| {
        let computes = |at: usize| at < outside && all[at].expression() == statement.expression();
        let kills =
            |at: usize| at == outside || statement.reads.iter().any(|&name| defines(at, name));
        match analysis {
            "reaching" => has_path(&before(at), &before, &|at| at == own, &|at| {
                defines(at, statement.defines.unwrap())
            })
            .then(|| (own + 1).to_string()),
            "available" => statement
                .expression()
                .filter(|_| !has_path(&before(at), &before, &kills, &computes)),
            _ => statement
                .expression()
                .filter(|_| !has_path(&[at], &after, &|at| kills(at) && !computes(at), &computes)),
        }
    };
    let is_live = |&name: &char| {
        has_path(&[at], &after, &|at| at < outside && all[at].reads.contains(&name), &|at| {
            defines(at, name)
        })
    };
    match analysis {
        "live" => ('a'..='d').filter(is_live).map(String::from).collect(),
        _ => all
            .iter()
            .enumerate()
            .filter(|(_, statement)| statement.defines.is_some())
            .filter_map(holds)
            .collect(),
    }
}

#[test]
fn random_programs_agree_with_walking_their_paths() {
    for seed in cases(60) {
        let (mut rng, mut text, mut all) = (Rng::with_seed(seed), String::new(), Vec::new());
        let count = rng.usize(1..25);
        for at in 0..count {
            let ([x, y, z], target) = ([(); 3].map(|()| rng.char('a'..='d')), rng.usize(..count));
            let (line, defines, reads, next) = match rng.u8(..12) {
                0 => (format!("goto {}", target + 1), None, ['-'; 2], vec![target]),
                1 => (format!("return {y}"), None, [y; 2], vec![count]),
                2..5 => (
                    format!("if {y} < {z} goto {}", target + 1),
                    None,
                    [y, z],
                    vec![target, at + 1],
                ),
                _ => (format!("{x} = {y} + {z}"), Some(x), [y, z], vec![at + 1]),
            };
            text += &format!("{}: {line}\n", at + 1);
            all.push(Statement { defines, reads, next });
        }
        for analysis in ["reaching", "live", "available", "busy"] {
            let flags = ["", " --trace", " --statements"][seed as usize % 3];
            for block in json(&format!("flow --analysis {analysis}{flags}"), &text, &[])["blocks"]
                .as_array()
                .unwrap()
            {
                let found = block["in"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|fact| fact.to_string().replace('"', ""));
                let first = block["statements"][0].as_u64().unwrap() as usize - 1;
                assert_eq!(
                    found.collect::<BTreeSet<_>>(),
                    oracle(&all, analysis, first),
                    "{analysis} at {first} of\n{text}"
                );
            }
        }
    }
}

#[test]
fn definitions_keep_the_labels_that_they_are_given() {
    let program = "d1: x = 1\nif x goto L\nd2: x = 2\nL: y = x";
    run("flow --analysis reaching", program, &[]).assert(0, &["{d1, d2}", "{d1, d2, s4}"]);
}

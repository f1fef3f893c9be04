//! `naur regex`.

use fastrand::Rng;
use serde_json::Value;

use crate::support::{cases, naur};

fn automata(pattern: &str, strings: &[&str]) -> Value {
    naur(&[&["regex", pattern, "--format", "json"], strings].concat(), "").json()
}

#[test]
fn the_textbooks_example_has_its_states() {
    let answer = automata("(a|b)*abb", &[]);
    assert_eq!(
        ["nfa", "dfa", "minimal_dfa"].map(|key| answer[key]["state_count"].clone()),
        [11, 5, 4]
    );
    assert_eq!(answer["dfa"]["states"][0]["members"], serde_json::json!(["0", "1", "2", "4", "7"]));
    assert_eq!(answer["minimal_dfa"]["states"][0]["members"], serde_json::json!(["A", "C"]));
}

#[test]
fn minimal_automata_read_characters_and_have_no_dead_state() {
    for (pattern, count) in
        [("", 1), ("é.", 3), ("a|ε", 2), ("[a&&b]x", 0), ("(?i)a|A", 2), ("(a|b)*a(a|b){5}", 64)]
    {
        assert_eq!(automata(pattern, &[])["minimal_dfa"]["state_count"], count, "{pattern}");
    }
}

#[test]
fn strings_are_tested_and_bad_patterns_refused() {
    naur(&["regex", "a+", "aa"], "").assert(0, &["matches"]);
    naur(&["regex", "a+", "aa", "ab"], "").assert(1, &["character 2"]);
    naur(&["regex", "(a"], "").assert(2, &["unclosed group"]);
    naur(&["regex", "^a"], "").assert(2, &["anchors"]);
    naur(&["regex", "(a|b)*a(a|b){30}", "--max-scanner-states=999"], "")
        .assert(2, &["more than 999"]);
    naur(&["regex", "a|\"", "--format", "dot"], "").assert(0, &["digraph", r#"[\"a]"#]);
}

/// A pattern, and its strings of up to six letters.
fn random(rng: &mut Rng, depth: u8) -> (String, Vec<String>) {
    let join = |a: &[String], b: &[String]| {
        let pairs = a.iter().flat_map(|a| b.iter().map(move |b| format!("{a}{b}")));
        Vec::from_iter(std::collections::BTreeSet::from_iter(pairs.filter(|text| text.len() <= 6)))
    };
    if depth == 0 {
        let (pattern, strings) = [("a", "a"), ("b", "b"), ("[ab]", "a b")][rng.usize(..3)];
        return (pattern.into(), strings.split(' ').map(String::from).collect());
    }
    let ((a, left), (b, right)) = (random(rng, depth - 1), random(rng, depth - 1));
    let maybe = [left.clone(), vec![String::new()]].concat();
    match rng.u8(..6) {
        0 => (format!("({a}|{b})"), [left, right].concat()),
        1 => (format!("({a})*"), (0..6).fold(maybe.clone(), |all, _| join(&all, &maybe))),
        2 => (format!("({a}){{1,2}}"), join(&left, &maybe)),
        _ => (a + &b, join(&left, &right)),
    }
}

#[test]
fn random_patterns_match_their_strings_with_no_two_states_alike() {
    let all: Vec<String> =
        (1..128u32).map(|n| format!("{n:b}")[1..].replace('0', "a").replace('1', "b")).collect();
    for seed in cases(60) {
        let (pattern, language) = random(&mut Rng::with_seed(seed), 1 + seed as u8 % 3);
        let answer = automata(&pattern, &Vec::from_iter(all.iter().map(String::as_str)));
        for (text, test) in all.iter().zip(answer["tests"].as_array().unwrap()) {
            assert_eq!(test["matches"], language.contains(text), "{pattern} on {text}");
        }
        // Moore's refinement must not be able to merge anything.
        let (states, arrows) =
            (&answer["minimal_dfa"]["states"], &answer["minimal_dfa"]["transitions"]);
        let mut kinds: Vec<usize> = states
            .as_array()
            .unwrap()
            .iter()
            .map(|s| usize::from(s["accepting"] == true))
            .collect();
        for _ in 0..kinds.len() {
            let number = |name: &Value| name.as_str().unwrap().parse::<usize>().unwrap();
            let step = |from, letter| {
                let mut arrows = arrows.as_array().unwrap().iter();
                let fits = |a: &&Value| {
                    number(&a["from"]) == from && a["on"].as_str().unwrap().contains(letter)
                };
                arrows.find(fits).map(|arrow| kinds[number(&arrow["to"])])
            };
            let keys = Vec::from_iter(
                (0..kinds.len()).map(|state| (kinds[state], step(state, 'a'), step(state, 'b'))),
            );
            kinds = keys
                .iter()
                .map(|key| keys.iter().position(|other| other == key).unwrap())
                .collect();
        }
        assert!(kinds.iter().copied().eq(0..kinds.len()), "{pattern}");
    }
}

#[test]
fn a_courses_spelling_of_union_gets_a_note() {
    for (pattern, is_noted) in
        [("(0+1)*", true), ("0∪1", true), ("0 | 1", true), ("(0+)1+0", false)]
    {
        let found = crate::support::naur(&["regex", pattern], "");
        assert_eq!((found.status, found.err.contains("note")), (0, is_noted), "{pattern}");
    }
}

//! `words` and `compare`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::random::Sample;
use crate::support::{cases, file, json, path, run, short};

fn texts(list: &Value) -> Vec<String> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap().into()).collect()
}

fn compare(first: &str, second: &str, flags: &str) -> Value {
    json(format!("compare {flags}").trim(), first, &[path(&file(second))])
}

#[test]
fn lists_and_witnesses_match_the_oracle() {
    let shortest_first = |set: BTreeSet<String>| {
        let mut list: Vec<String> = set.into_iter().collect();
        list.sort_by_key(String::len);
        list
    };
    for seed in cases(150) {
        let sample = Sample::new(seed, 4, 2, false);
        let language = sample.language(6, false);
        let words = json("words --max-length 6", &sample.strict(), &[]);
        assert_eq!(texts(&words["words"]), shortest_first(language.clone()), "{}", sample.strict());
        assert_eq!(
            json("words --count --max-length 6", &sample.strict(), &[])["count"],
            language.len().to_string()
        );
        let random =
            texts(&json("words --random 20 --max-length 6", &sample.strict(), &[])["words"]);
        assert!(
            random.iter().all(|text| language.contains(text))
                && random.is_empty() == language.is_empty()
        );

        let mut changed = sample.clone();
        changed.rules[seed as usize % sample.rules.len()].1.reverse();
        let difference = shortest_first(&language ^ &changed.language(6, false));
        let answer = compare(&sample.strict(), &changed.strict(), "--max-length 6");
        assert_eq!(
            answer["witness"],
            json!(difference.first()),
            "{}{}",
            sample.strict(),
            changed.strict()
        );
    }
}

#[test]
fn sentences_are_counted_not_trees() {
    let count = |grammar: &str| json("words --count", grammar, &[])["count"].clone();
    assert_eq!(count("note.cfg"), "9");
    assert_eq!(count("code.cfg"), "infinite");
    assert_eq!(count(&short("S -> P; P -> Q; Q -> R; R -> P | x")), "1");
    assert_eq!(count(&short("S -> P; P -> P Q | Q; Q -> ε")), "1");
    assert_eq!(count(&short("S -> S x | S y")), "0");
    assert_eq!(count(r#"S -> "a" "bc" | "ab" "c""#), "1");
    assert_eq!(
        count(&short("S -> A A A A A; A -> B B B B B; B -> C C C C; C -> a | b")),
        (1u128 << 100).to_string()
    );
    assert_eq!(count(r#"%left "x"  S -> "x" P "x" | "y" P "y"  P -> "x" "x" | "x""#), "3");

    assert_eq!(
        json("words", "%token END 0\n%%\ns: 'a' END | END 'b';", &[])["words"],
        json!(["a"])
    );
    run("words --max-steps 100000", r#"%nonassoc "+"  E -> E "+" E | "x""#, &[])
        .assert(3, &["x\nx+x\n"]);

    let code = json("words --max-length 7 --trees", "code.cfg", &[]);
    assert_eq!(texts(&code["tree_counts"])[21..], ["1", "6", "15", "20", "15", "6", "1"]);
    assert_eq!(code["words"][24], "aaaxbbb");
}

#[test]
fn words_are_texts_that_parse_accepts() {
    for grammar in ["note.cfg", "json.cfg", "dangling-else.y", "calls.cfg"] {
        let random = json("words --random 8 --seed 5", grammar, &[]);
        assert_eq!(random, json("words --random 8 --seed 5", grammar, &[]));
        assert_ne!(random, json("words --random 8 --seed 6", grammar, &[]));
        for text in
            [texts(&random["words"]), texts(&json("words --limit 8", grammar, &[])["words"])]
                .concat()
        {
            run("parse -q --", grammar, &[&text]).assert(0, &[]);
        }
    }
}

#[test]
fn the_two_calculators_differ_at_five_characters() {
    let answer =
        run("compare --format json", "calculator-left.cfg", &["examples/calculator-right.cfg"]);
    assert_eq!(
        (answer.status, &answer.json()["witness"], &answer.json()["only_in"]),
        (1, &json!("(0)*0"), &json!("first"))
    );
    let cnf = run("transform cnf", "calculator-left.cfg", &[]).out;
    assert_eq!(
        compare("calculator-left.cfg", &cnf, "--max-length 11"),
        json!({"verdict": "undecided", "witness": null, "length": 11})
    );
}

#[test]
fn same_is_said_only_with_a_proof() {
    let verdict = |first: &str, second: &str| compare(first, second, "")["verdict"].clone();
    assert_eq!(
        verdict(&short("S -> a S b | T; T -> c"), &short("S -> Inner | a S b; Inner -> c")),
        "same"
    );
    assert_eq!(
        verdict(&short("S -> A A; A -> a | b"), &short("S -> a a | a b | b a | b b")),
        "same"
    );
    assert_eq!(verdict(r#"S -> "ab" | "c""#, r#"S -> "a" "b" | "c""#), "same");
    assert_eq!(verdict(&short("S -> a S | ε"), &short("S -> S a | ε")), "undecided");
    assert_eq!(compare(&short("S -> a S | a"), &short("S -> a S | ε"), "")["witness"], "");
    let chain = r#"E -> E "<" E | "x""#;
    assert_eq!(compare(chain, &format!("%nonassoc \"<\" {chain}"), "")["witness"], "x<x<x");
    assert_ne!(
        verdict(r#"%token W /[a-z]+/  S -> W  U -> "if""#, "%token W /[a-z]+/  S -> W"),
        "same"
    );
    assert_ne!(verdict("%token N /[0-9]+/  S -> N", "%token N /[0-9]/  S -> N"), "same");
}

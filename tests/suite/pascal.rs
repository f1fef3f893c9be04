//! The compiler in examples/pascal: both front ends, and the code that they emit.

use crate::workshop::Workshop;

#[test]
fn both_front_ends_compile_programs_that_run() {
    let workshop = Workshop::new();
    let built = workshop.run("cp -r $PROJECT/examples/pascal/* . && make -B CC='cc -Werror -fsanitize=address,undefined'");
    assert_eq!((built.status, &*built.err), (0, ""));
    for (sample, input, printed) in [("gcd", "84 36", "12"), ("primes", "13", "2 3 5 7 -11 -13 12")]
    {
        workshop.output(&format!("./pascal-lr < samples/{sample}.pas > code && ./pascal-descent < samples/{sample}.pas | cmp code"));
        assert_eq!(
            workshop.output(&format!("awk -f run.awk code {input} | xargs")).trim(),
            printed
        );
        workshop.run("naur flow code --analysis live").assert(0, &["Live variables"]);
    }

    let run = workshop.run("./pascal-lr < samples/errors.pas");
    let lines = Vec::from_iter(run.err.lines().map(|line| line.split([' ', ':']).nth(1).unwrap()));
    assert_eq!((lines.join(" ").as_str(), &*run.out), ("2 3 5 6 7 8 8", ""), "{}", run.err);
    run.assert(
        1,
        &[
            "a is already declared on line 2",
            "e is not declared",
            "unexpected a comparison",
            "f is not declared",
        ],
    );
    workshop
        .run("./pascal-descent < samples/errors.pas")
        .assert(1, &["already declared", "line 3: syntax error"]);
}

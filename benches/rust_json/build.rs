use std::path::PathBuf;

fn main() {
    naur::build("src/counting.y");
    let out = PathBuf::from(std::env::var("OUT_DIR").unwrap());
    for folder in ["src", "../lalrpop_json/src"] {
        lalrpop::Configuration::new().set_in_dir(folder).set_out_dir(&out).process().unwrap();
    }
    let parser = lrpar::CTParserBuilder::<lrlex::DefaultLexerTypes<u8>>::new()
        .yacckind(cfgrammar::yacc::YaccKind::Grmtools)
        .recoverer(lrpar::RecoveryKind::None)
        .grammar_in_src_dir("grmtools.y")
        .unwrap()
        .build()
        .unwrap();
    let mut ids = Vec::from_iter(parser.token_map());
    ids.sort();
    std::fs::write(out.join("ids.rs"), format!("{ids:?}")).unwrap();
}

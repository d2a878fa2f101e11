use super::*;

#[test]
fn every_row_is_found_by_its_name_in_any_case() {
    for (at, row) in all().iter().enumerate() {
        assert_eq!(BuiltInId::named(&row.name.to_uppercase()), Some(BuiltInId(at)), "{}", row.name);
    }
}

#[test]
fn a_term_comes_first_and_clauses_come_last() {
    for BuiltIn { name, parameters, .. } in all() {
        let is_term = |parameter: &Parameter| matches!(parameter.kind, ParameterKind::Term);
        assert!(!parameters.iter().skip(1).any(is_term), "{name}");
        assert!(parameters.is_sorted_by_key(|parameter| parameter.keyword.is_some()), "{name}");
    }
}

/// `BLESS=1 cargo test` rewrites the table.
#[test]
fn the_manual_lists_the_table() {
    const START: &str =
        "<!-- This table is written from the built-ins by `BLESS=1 cargo test`. -->\n\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/language.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (before, rest) = page.split_once(START).unwrap();
    let (_, after) = rest.split_once("\n\n").unwrap();
    let rows: String = all().iter().map(|row| format!("{row}\n")).collect();
    let wanted = format!("{before}{START}| Form | Gives |\n|---|---|\n{rows}\n{after}");
    if std::env::var_os("BLESS").is_some() {
        std::fs::write(path, &wanted).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), wanted);
}

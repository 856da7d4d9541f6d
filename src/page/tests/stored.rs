use super::settled;
use crate::page::settings::{Settings, counts};
use crate::page::tabs::Row;
use crate::page::{query, saved};
use crate::questions::question::{DEPTH, TERMS};
use crate::reader::refusal::Slot;
use crate::testing::check;
use proptest::prelude::*;

#[test]
fn any_settings_survive_the_url() {
    check(300, (any::<[String; 5]>(), 1..2000usize, any::<bool>()), |([f, g, eps, x, pin], k, log_k)| {
        let mut settings = Settings::default();
        [Slot::F, Slot::G, Slot::Eps, Slot::X]
            .into_iter()
            .zip([f, g, eps, x])
            .for_each(|(slot, text)| settings.set_text(slot, text));
        counts().into_iter().for_each(|count| settings.set_count(count, k.min(count.most)));
        (settings.pins, settings.log_k) = (vec![pin], log_k);
        settings.set_tab(Row::Panel, "decay");
        assert_eq!(query::read(&query::write(&settings)), (settings, Vec::new()));
    });
}

#[test]
fn links_are_read_as_people_and_forms_write_them() {
    assert_eq!(query::read("?f=x^2+x&eps=+1").0.series.f, "x^2+x");
    assert_eq!(query::read("f=2+x%5E2+%2B+1").0.series.f, "2 x^2 + 1");
    assert_eq!(query::read("f=100%&depth=1e6&utm_source=mail").0.count(&DEPTH), 1_000_000);
    for (link, words) in [
        ("k=2001", "limit of 2000"),
        ("m=0", "power m"),
        ("panel=x", "one of"),
        ("kk=1", "unknown"),
        ("m=2&f=x^2", "both"),
    ] {
        let (settings, problems) = query::read(link);
        assert!(
            problems.len() == 1 && problems[0].contains(words) && settings.count(&TERMS) == 6,
            "{link}: {problems:?}"
        );
    }
}

#[test]
fn a_plus_is_a_space_where_an_encoder_wrote_it() {
    for (link, typed) in [
        ("sum=Sum_%7Bn%3E%3D1%7D+1%2F%282+n%5E2%29", "Sum_{n>=1} 1/(2 n^2)"),
        ("sum=1%2F(2+n%5E2)", "1/(2 n^2)"),
        ("sum=%5Csum_n+%5Cfrac1%7B2+n%5E2%7D", r"\sum_n \frac1{2 n^2}"),
        ("sum=Sum_{n%3E=1}%201/(2+n^2)", "Sum_{n>=1} 1/(2+n^2)"),
        ("sum=Sum_%7Bn%3E=1%7D%201/(2+n%5E2)", "Sum_{n>=1} 1/(2+n^2)"),
        ("sum=1/(2+n%5E2)", "1/(2+n^2)"),
        ("sum=(2+n%C2%B2)%E2%81%BB%C2%B9", "(2+n²)⁻¹"),
    ] {
        let (settings, problems) = query::read(link);
        assert_eq!((settings.text(Slot::Sum), problems.len()), (typed, 0));
    }
    let (settings, problems) = query::read("f=x%5E2+x");
    assert!(settings.series.f == "x^2+x" && problems[0].contains("plus sign or a space"));
}

#[test]
fn a_file_of_the_command_opens_with_every_x_and_its_depth() {
    let file = r#"{"format":"tcf/1","f":"x^3","g":"1","eps":"1","x":"2","eta":["1","1"],"numerical":[{"k":40,"eta":"1"}],
        "pinned":[{"x":"5/2","eta":[],"numerical":[]},{"x":"3"}]}"#;
    let (settings, _) = saved::open(file.as_bytes()).unwrap();
    assert_eq!(query::write(&settings), "f=x%5E3&eps=1&x=2&pin=5/2&pin=3&k=1&depth=40");
}

#[test]
fn a_released_link_to_the_diagonal_opens_it_on_the_faster_tab() {
    for link in ["m=3&panel=diagonal&n=60&from=2", "from=2&panel=diagonal&view=steps&n=60&m=3"] {
        let (settings, problems) = query::read(link);
        assert!(
            problems.is_empty() && query::write(&settings).ends_with("from=2&k=6&n=60&line=diagonal&view=faster"),
            "{link}"
        );
    }
}

#[test]
fn the_examples_are_valid() {
    let links: Vec<&str> = include_str!("../../../static/gallery.html").split("href=\"").skip(1).collect();
    assert!(links.len() > 17);
    for link in links {
        let (settings, problems) =
            query::read(&link[..link.find('"').unwrap()].replace("&amp;", "&").replace("&gt;", ">"));
        assert_eq!(problems, [""; 0], "{link}");
        let (series, filler) = (&settings.series, crate::reader::simple_value);
        match series.fraction {
            Some(_) => drop(crate::reader::fraction::read(series, filler).unwrap()),
            None => drop(crate::reader::read_filling(series, None, filler).unwrap()),
        }
    }
}

#[test]
fn a_saved_file_opens_however_an_editor_has_saved_it() {
    let session = settled("f=x^3+2&eps=-1&x=2&pin=3&k=4&depth=12&scale=linear");
    let file = saved::write(session.fraction().unwrap(), &session.curves(), &session.settings);
    let windows = format!("\u{FEFF}{}", file.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    for bytes in
        [file.clone().into_bytes(), windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    {
        assert_eq!(saved::open(&bytes), Ok((session.settings.clone(), Vec::new())));
    }
    for (bytes, words) in [
        (&file[..50], "not a JSON file"),
        ("{}", "no \"format\""),
        (r#"{"format":"tcf/9"}"#, "tcf/9"),
        ("", "not a JSON file"),
    ] {
        assert!(saved::open(bytes.as_bytes()).unwrap_err().contains(words));
    }
}

/// Released files and links must go on opening: add to these, and change none.
#[test]
fn the_first_format_still_opens() {
    let link = "f=x%5E2%2B1&g=x&eps=-1/2&x=5/2&pin=3&k=2&depth=4&digits=5&step=2&n=9&grid=7&scale=linear&view=steps&panel=decay";
    let (settings, problems) = saved::open(include_bytes!("../../../tests/cases/saved-1.json")).unwrap();
    assert_eq!((query::write(&settings), problems), (link.to_owned(), Vec::new()));
}

#[test]
fn long_settings_go_into_the_fragment_and_open_from_either_place() {
    let long = format!("f=x^2{}", "+1".repeat(2000));
    assert_eq!((query::suffix("m=3"), &query::suffix(&long)[..3]), ("?m=3".to_owned(), "#f="));
    for (search, fragment) in [(format!("?{long}"), "#top".to_owned()), (String::new(), query::suffix(&long))] {
        assert_eq!(query::read(&query::of_address(&search, &fragment)), query::read(&long));
    }
}

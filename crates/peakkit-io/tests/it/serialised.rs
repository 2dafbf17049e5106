use peakkit_io::{Account, DateOrder, Decimal, Format, Header, Options, Separator};
use serde_json::{Value, from_str, to_value};

use crate::*;

#[test]
fn options_open_whole() {
    let fixture = include_str!("../fixtures/v1/options.json");
    let options = Options::new()
        .x("day")
        .y(2)
        .weights("w")
        .missing("-1")
        .separator(Separator::Semicolon)
        .decimal(Decimal::Comma)
        .date_order(DateOrder::Dmy)
        .encoding("utf-8")
        .header(Header::Line(2))
        .last_line(9);
    assert_eq!(from_str::<Options>(fixture).unwrap(), options);
    assert_eq!(from_str::<Options>("{}").unwrap(), Options::new());
}

#[test]
fn an_account_opens_whole() {
    let fixture = include_str!("../fixtures/v1/account.json");
    let account: Account = from_str(fixture).unwrap();
    assert_eq!(to_value(&account).unwrap(), from_str::<Value>(fixture).unwrap());
    assert_eq!(account.columns(), read("day;y (mV)\n28/02/2015;1,5\n").account().columns());
}

#[test]
fn later_additions_open_whole() {
    let options = from_str::<Options>(include_str!("../fixtures/v1/options-arranged.json"));
    assert_eq!(options.unwrap(), Options::new().each_row().max_memory(4 << 30));
    let formats = from_str::<Vec<Format>>(include_str!("../fixtures/v1/formats.json"));
    assert_eq!(
        formats.unwrap(),
        [Format::Npz, Format::Spe, Format::Emsa, Format::Andi, Format::Wav]
    );
}

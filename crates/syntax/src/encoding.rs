//! From the bytes of a file to its text.

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or in Windows-1252.
///
/// ```
/// assert_eq!(zeroset_syntax::decode(b"x\xb2 \xd7 y".to_vec()), "x² × y");
/// ```
pub fn decode(bytes: Vec<u8>) -> String {
    // Without a mark, UTF-16 shows by the zeros in its ASCII characters.
    let zeros =
        |offset| bytes.iter().take(256).skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly_zero =
        |offset| 4 * zeros(offset) > bytes.len().min(256) && zeros(1 - offset) < zeros(offset);
    let encoding = match encoding_rs::Encoding::for_bom(&bytes) {
        Some((encoding, _)) => encoding,
        None if is_mostly_zero(1) => encoding_rs::UTF_16LE,
        None if is_mostly_zero(0) => encoding_rs::UTF_16BE,
        None => {
            let western = |bytes: &[u8]| encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned();
            return String::from_utf8(bytes).unwrap_or_else(|error| western(error.as_bytes()));
        }
    };
    encoding.decode(&bytes).0.into_owned()
}

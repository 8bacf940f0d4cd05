//! The parts of an impl's header, such as `impl<T: Copy> From<T> for Cell<T> where T: Eq`.

/// What is between the parameters and the `where` clause: `From<T> for Cell<T>`.
pub(crate) fn title(header: &str) -> &str {
    let header = header.split(" where ").next().unwrap_or(header);
    let after_keyword = header.split_once("impl").map_or(header, |(_, rest)| rest);
    if !after_keyword.starts_with('<') {
        return after_keyword.trim();
    }
    let end = brackets(after_keyword).find(|&(_, sign, depth)| sign == b'>' && depth == 0);
    end.map_or(header, |(at, ..)| after_keyword[at + 1..].trim())
}

/// The trait without its arguments: `From`, or `!Sync`.
pub(crate) fn trait_name(header: &str) -> Option<&str> {
    let (implemented, _) = title(header).split_once(" for ")?;
    implemented.split(['<', '(']).next()?.rsplit(' ').next()
}

/// The type that the impl is for: `Cell<T>`.
pub(crate) fn subject(header: &str) -> &str {
    let title = title(header);
    title.split_once(" for ").map_or(title, |(_, subject)| subject)
}

/// The name of that type, behind any reference or `dyn`: `Cell`.
pub(crate) fn subject_name(header: &str) -> &str {
    let head = subject(header).split(['<', '+']).next().unwrap_or_default().trim_end();
    head.rsplit([' ', '&']).next().unwrap_or(head)
}

/// The parts of `code` between the commas that are in no brackets.
pub(crate) fn list(code: &str) -> impl Iterator<Item = &str> {
    let commas = brackets(code).filter(|&(_, sign, depth)| sign == b',' && depth == 0);
    let mut start = 0;
    let ends = commas.map(|(at, ..)| at).chain([code.len()]);
    ends.map(move |end| code[std::mem::replace(&mut start, end + 1)..end].trim())
}

/// Each bracket and comma with its position, and the number of brackets around it.
pub(crate) fn brackets(code: &str) -> impl Iterator<Item = (usize, u8, usize)> {
    let mut depth = 0_usize;
    code.bytes().enumerate().filter_map(move |(at, sign)| match sign {
        b'<' | b'(' | b'[' => {
            depth += 1;
            Some((at, sign, depth - 1))
        }
        b'>' if code[..at].ends_with('-') => None,
        b'>' | b')' | b']' => {
            depth = depth.saturating_sub(1);
            Some((at, sign, depth))
        }
        b',' => Some((at, sign, depth)),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_title_lacks_parameters_and_conditions() {
        assert_eq!(title("impl Send for Vec<u8>"), "Send for Vec<u8>");
        assert_eq!(title("unsafe impl<T> !Sync for A<T> where T: B"), "!Sync for A<T>");
        assert_eq!(title("impl<F: Fn() -> Vec<u8>> Run for F"), "Run for F");
        assert_eq!(title("impl<T"), "impl<T");
    }

    #[test]
    fn the_trait_and_the_type_are_named() {
        for (header, implemented, subject) in [
            ("impl<'a, T> From<Vec<T>> for &'a mut Cell<T> where T: A", Some("From"), "Cell"),
            ("impl !Sync for &Cell", Some("!Sync"), "Cell"),
            ("impl dyn Any + Send", None, "Any"),
            ("impl<F> Pen<F> where F: for<'a> Fn(&'a u8)", None, "Pen"),
        ] {
            assert_eq!((trait_name(header), subject_name(header)), (implemented, subject));
        }
    }
}

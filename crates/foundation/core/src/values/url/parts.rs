//! The syntax of RFC 3986: splitting, joining and resolving references.

use std::fmt;

use super::percent::{Allowed, HOST, IP_LITERAL, PASSWORD, PATH, QUERY, USER};

/// A URL or relative reference. Every part is percent-encoded.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Parts {
    pub scheme: Option<String>,
    pub user: Option<String>,
    pub password: Option<String>,
    pub host: Option<String>,
    pub port: Option<String>,
    pub path: String,
    pub query: Option<String>,
    pub fragment: Option<String>,
}

pub fn is_scheme(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}

pub fn allowed_in_host(host: &str) -> Allowed<'static> {
    if host.starts_with('[') && host.ends_with(']') { IP_LITERAL } else { HOST }
}

fn cut(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// Applies the `.` and `..` segments of a path. A relative path keeps those that climb out of it.
pub fn without_dots(path: &str) -> String {
    let (root, rest) = path.split_at(path.starts_with('/').into());
    let mut kept = Vec::new();
    for segment in rest.split('/') {
        match segment {
            "." => {}
            ".." if kept.last().is_some_and(|&last| last != "..") => drop(kept.pop()),
            ".." if !root.is_empty() => {}
            _ => kept.push(segment),
        }
    }
    if matches!(rest.rsplit('/').next(), Some("." | "..")) {
        kept.push("");
    }
    format!("{root}{}", kept.join("/"))
}

impl Parts {
    /// Characters that a part may not hold are encoded if `repairs`, and otherwise make the text invalid.
    pub fn parse(text: &str, repairs: bool) -> Option<Parts> {
        let clean = |part: &str, allowed: Allowed| match repairs {
            true => Some(allowed.repair(part)),
            false => allowed.accepts(part).then(|| part.to_owned()),
        };
        let optional = |part: Option<&str>, allowed| part.map_or(Some(None), |part| clean(part, allowed).map(Some));
        let (rest, fragment) = cut(text, '#');
        let (mut rest, query) = cut(rest, '?');
        let mut parts = Parts::default();
        // Brackets are common in queries, and Foundation has always taken them.
        let brackets = |part: &str| part.replace('[', "%5B").replace(']', "%5D");
        parts.query = optional(query.map(brackets).as_deref(), QUERY)?;
        parts.fragment = optional(fragment.map(brackets).as_deref(), QUERY)?;
        if let (scheme, Some(after)) = cut(rest, ':')
            && is_scheme(scheme)
        {
            (parts.scheme, rest) = (Some(scheme.to_owned()), after);
        }
        if let Some(after) = rest.strip_prefix("//") {
            let (mut authority, path) = after.split_at(after.find('/').unwrap_or(after.len()));
            rest = path;
            if let Some((credentials, server)) = authority.rsplit_once('@') {
                let (user, password) = cut(credentials, ':');
                (parts.user, parts.password, authority) =
                    (Some(clean(user, USER)?), optional(password, PASSWORD)?, server);
            }
            if let Some((host, port)) = authority.rsplit_once(':').filter(|_| !authority.ends_with(']')) {
                port.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
                (parts.port, authority) = (Some(port.to_owned()), host);
            }
            parts.host = Some(clean(authority, allowed_in_host(authority))?);
        }
        parts.path = clean(&brackets(rest), PATH)?;
        Some(parts)
    }

    pub fn has_authority(&self) -> bool {
        self.host.is_some() || self.user.is_some() || self.password.is_some() || self.port.is_some()
    }

    /// Whether the text would be read back as these parts.
    pub fn is_consistent(&self) -> bool {
        if self.has_authority() {
            self.path.is_empty() || self.path.starts_with('/')
        } else {
            !self.path.starts_with("//")
        }
    }

    /// The start and length in the text of a part, given by its index among the fields.
    pub fn place_of(&self, index: usize) -> Option<(usize, usize)> {
        let text = self.to_string();
        let marked = |part: &Option<String>| part.as_ref().map_or(0, |part| part.len() + 1);
        let host = self.host.as_ref().map_or(0, String::len);
        let user = marked(&self.scheme) + if self.has_authority() { 2 } else { 0 };
        let password = user + self.user.as_ref().map_or(0, String::len) + 1;
        let host_start =
            if self.password.is_some() { password + marked(&self.password) } else { user + marked(&self.user) };
        let path = host_start + host + marked(&self.port);
        let path_end = text.len() - marked(&self.query) - marked(&self.fragment);
        let place = |start, part: &Option<String>| part.as_ref().map(|part| (start, part.len()));
        let places = [
            place(0, &self.scheme),
            place(user, &self.user),
            place(password, &self.password),
            place(host_start, &self.host),
            place(host_start + host + 1, &self.port),
            Some((path, path_end - path)),
            place(path_end + 1, &self.query),
            place(path_end + marked(&self.query) + 1, &self.fragment),
        ];
        places[index].filter(|_| self.is_consistent())
    }

    /// Whether it has a scheme and no hierarchy, as `mailto:` URLs do.
    pub fn is_opaque(&self) -> bool {
        self.scheme.is_some() && !self.has_authority() && !self.path.starts_with('/')
    }

    pub fn resolved_against(&self, base: &Parts) -> Parts {
        let mut target = if self.scheme.is_some() {
            self.clone()
        } else if self.has_authority() {
            Parts { scheme: base.scheme.clone(), ..self.clone() }
        } else if self.path.is_empty() {
            let query = self.query.clone().or_else(|| base.query.clone());
            return Parts { query, fragment: self.fragment.clone(), ..base.clone() };
        } else {
            let folder = match base.path.rfind('/') {
                _ if self.path.starts_with('/') => "",
                Some(slash) => &base.path[..=slash],
                None if base.has_authority() => "/",
                None => "",
            };
            let path = format!("{folder}{}", self.path);
            Parts { path, query: self.query.clone(), fragment: self.fragment.clone(), ..base.clone() }
        };
        target.path = without_dots(&target.path);
        target
    }
}

impl fmt::Display for Parts {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fn part(out: &mut fmt::Formatter, before: &str, text: &Option<String>, after: &str) -> fmt::Result {
            text.iter().try_for_each(|text| write!(out, "{before}{text}{after}"))
        }
        part(out, "", &self.scheme, ":")?;
        if self.has_authority() {
            out.write_str("//")?;
            part(out, "", &self.user, if self.password.is_some() { "" } else { "@" })?;
            part(out, ":", &self.password, "@")?;
            part(out, "", &self.host, "")?;
            part(out, ":", &self.port, "")?;
        }
        // Without a scheme, a colon in the first segment would be read as the end of one.
        let first = if self.scheme.is_none() { self.path.find('/').unwrap_or(self.path.len()) } else { 0 };
        write!(out, "{}{}", self.path[..first].replace(':', "%3A"), &self.path[first..])?;
        part(out, "?", &self.query, "")?;
        part(out, "#", &self.fragment, "")
    }
}

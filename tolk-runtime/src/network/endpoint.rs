//! A server's URL and API key, kept out of everything that prints.

use reqwest::Url;
use reqwest::header::HeaderValue;

use crate::ChainError;

#[derive(Clone)]
pub(super) struct Endpoint {
    /// Has no query, and a path with no slash at its end.
    base: Url,
    pub(super) api_key: Option<HeaderValue>,
}

impl Endpoint {
    /// Errors never quote `text`, which may hold a key.
    pub(super) fn parse(text: &str) -> Result<Self, ChainError> {
        let invalid = |why: &str| ChainError::InvalidInput(format!("the server's URL {why}"));
        let mut base = Url::parse(text.trim())
            .map_err(|error| invalid(&format!("must look like `https://host/api/v2`: {error}")))?;
        if !matches!(base.scheme(), "http" | "https") {
            return Err(invalid("must start with `https://` or `http://`"));
        }
        let mut key = None;
        for (name, value) in base.query_pairs() {
            if name != "api_key" {
                return Err(invalid("can have only `api_key` in its query"));
            }
            key = Some(value.into_owned());
        }
        let path = base.path().trim_end_matches('/');
        let path = match path.strip_suffix("/jsonRPC").unwrap_or(path) {
            "" if path.is_empty() => "/api/v2".to_owned(),
            path => path.to_owned(),
        };
        base.set_path(&path);
        base.set_query(None);
        base.set_fragment(None);
        let mut endpoint = Self {
            base,
            api_key: None,
        };
        if let Some(key) = key {
            endpoint.set_api_key(&key)?;
        }
        Ok(endpoint)
    }

    pub(super) fn set_api_key(&mut self, key: &str) -> Result<(), ChainError> {
        let key = key.trim();
        let is_plain = !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_graphic());
        let header = HeaderValue::from_str(key).ok().filter(|_| is_plain);
        let mut header = header.ok_or_else(|| {
            ChainError::InvalidInput("an API key is one word of printable ASCII".to_owned())
        })?;
        header.set_sensitive(true);
        self.api_key = Some(header);
        Ok(())
    }

    pub(super) fn url(&self, method: &str, query: &[(&str, String)]) -> Url {
        let mut url = self.base.clone();
        url.set_path(&format!(
            "{}/{method}",
            self.base.path().trim_end_matches('/')
        ));
        if !query.is_empty() {
            url.query_pairs_mut().extend_pairs(query);
        }
        url
    }

    /// The part of the URL that is safe to show: some providers put the key in the path.
    pub(super) fn origin(&self) -> String {
        self.base.origin().ascii_serialization()
    }

    pub(super) fn is_https(&self) -> bool {
        self.base.scheme() == "https"
    }

    pub(super) fn is_loopback(&self) -> bool {
        let host = self.base.host_str().unwrap_or_default();
        let address = host.trim_matches(['[', ']']).parse::<std::net::IpAddr>();
        host == "localhost" || address.is_ok_and(|address| address.is_loopback())
    }

    /// A server's own words, made safe to show: it may echo the request.
    pub(super) fn redact(&self, text: &str) -> String {
        const SHOWN: usize = 500;
        const SHORTEST_TOKEN: usize = 16;

        let key = self.api_key.as_ref().and_then(|key| key.to_str().ok());
        let tokens = (self.base.path().split('/')).filter(|part| part.len() >= SHORTEST_TOKEN);
        let secrets = tokens.chain(key).chain(self.base.password());
        let text = secrets.fold(text.to_owned(), |text, secret| text.replace(secret, "***"));
        let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
        text.trim().chars().take(SHOWN).map(printable).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_as_people_paste_them() {
        for (pasted, expected) in [
            ("https://h.test", "https://h.test/api/v2/m"),
            (" https://h.test/api/v2/ ", "https://h.test/api/v2/m"),
            ("https://h.test/api/v2/jsonRPC", "https://h.test/api/v2/m"),
            ("https://h.test/api/v2?api_key=k", "https://h.test/api/v2/m"),
            ("http://h.test:81/jsonRPC", "http://h.test:81/m"),
            ("http://h.test/token", "http://h.test/token/m"),
        ] {
            let endpoint = Endpoint::parse(pasted).unwrap();
            assert_eq!(endpoint.url("m", &[]).as_str(), expected);
        }
    }

    #[test]
    fn a_refused_url_is_not_quoted() {
        for url in [
            "h.test/SECRET",
            "ftp://h.test/SECRET",
            "https://h.test?k=SECRET",
        ] {
            let error = Endpoint::parse(url).err().unwrap().to_string();
            assert!(
                error.contains("URL") && !error.contains("SECRET"),
                "{error}"
            );
        }
    }

    #[test]
    fn every_secret_is_redacted() {
        let url = "https://u:pass@h.test/0123456789abcdef/api?api_key=key";
        let echo = "bad key\nat /0123456789abcdef/api for pass";
        let redacted = Endpoint::parse(url).unwrap().redact(echo);
        assert_eq!(redacted, "bad *** at /***/api for ***");
    }
}

//! One HTTP request, with its time-out, size limit and retries.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::Duration;

use reqwest::header::{CONTENT_TYPE, RETRY_AFTER};
use reqwest::{Client, RequestBuilder, Response, redirect};
use serde_json::Value as Json;

use super::endpoint::Endpoint;
use super::pace::Pace;
use super::{refusal, reply, tls};
use crate::ChainError;

const LONGEST_PAUSE: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub(super) struct Transport {
    client: Client,
    pub(super) endpoint: Endpoint,
    pub(super) pace: Arc<Pace>,
    pub(super) timeout: Duration,
    pub(super) retries: u32,
    pub(super) first_pause: Duration,
    pub(super) reply_limit: usize,
}

impl Transport {
    pub(super) fn new(endpoint: Endpoint) -> Result<Self, ChainError> {
        let tls = match endpoint.is_https() {
            true => tls::for_https()?,
            false => tls::for_http()?,
        };
        let mut builder = Client::builder()
            .tls_backend_preconfigured(tls)
            .user_agent(concat!("tolk-rs/", env!("CARGO_PKG_VERSION")))
            // A redirect would carry the API key to another host.
            .redirect(redirect::Policy::none());
        if endpoint.is_loopback() {
            builder = builder.no_proxy();
        }
        Ok(Self {
            client: builder.build().map_err(connection_error)?,
            endpoint,
            pace: Arc::default(),
            timeout: Duration::from_secs(30),
            retries: 4,
            first_pause: Duration::from_millis(500),
            reply_limit: 16 << 20,
        })
    }

    /// The body of a reply with `ok: true`.
    pub(super) async fn get(
        &self,
        method: &str,
        query: &[(&str, String)],
    ) -> Result<Vec<u8>, ChainError> {
        self.persist(|| self.get_once(method, query)).await
    }

    /// Like [`get`](Self::get), with no retry.
    pub(super) async fn get_once(
        &self,
        method: &str,
        query: &[(&str, String)],
    ) -> Result<Vec<u8>, ChainError> {
        let url = self.endpoint.url(method, query);
        self.attempt(self.client.get(url)).await
    }

    /// The body of a reply with `ok: true`.
    pub(super) async fn post(&self, method: &str, body: &Json) -> Result<Vec<u8>, ChainError> {
        let url = self.endpoint.url(method, &[]);
        self.persist(|| {
            let request = self.client.post(url.clone()).body(body.to_string());
            self.attempt(request.header(CONTENT_TYPE, "application/json"))
        })
        .await
    }

    /// Makes `attempt` until it succeeds, fails for good or runs out of retries.
    pub(super) async fn persist<T, F>(&self, attempt: impl Fn() -> F) -> Result<T, ChainError>
    where
        F: Future<Output = Result<T, ChainError>>,
    {
        self.persist_while(refusal::may_pass, attempt).await
    }

    /// Like [`persist`](Self::persist), for only the errors that `may_pass` picks.
    pub(super) async fn persist_while<T, F>(
        &self,
        may_pass: impl Fn(&ChainError) -> bool,
        attempt: impl Fn() -> F,
    ) -> Result<T, ChainError>
    where
        F: Future<Output = Result<T, ChainError>>,
    {
        let mut pause = self.first_pause;
        let mut retries_left = self.retries;
        loop {
            match attempt().await {
                Err(error) if retries_left > 0 && may_pass(&error) => retries_left -= 1,
                result => return result,
            }
            pause = pause.min(LONGEST_PAUSE);
            tokio::time::sleep(with_jitter(pause).min(LONGEST_PAUSE)).await;
            pause *= 2;
        }
    }

    async fn attempt(&self, request: RequestBuilder) -> Result<Vec<u8>, ChainError> {
        self.pace.wait_for_turn().await;
        let result = tokio::time::timeout(self.timeout, self.exchange(request)).await;
        result.unwrap_or(Err(ChainError::Timeout(self.timeout)))
    }

    async fn exchange(&self, mut request: RequestBuilder) -> Result<Vec<u8>, ChainError> {
        if let Some(key) = &self.endpoint.api_key {
            request = request.header("X-API-Key", key);
        }
        let response = request.send().await.map_err(connection_error)?;
        if let Some(pause) = retry_after(&response) {
            self.pace.hold(pause.min(LONGEST_PAUSE));
        }
        let status = response.status().as_u16();
        let body = self.read_body(response).await?;
        match reply::refusal(status, &body)? {
            None => Ok(body),
            Some((code, message)) => Err(ChainError::Refused {
                code,
                message: self.endpoint.redact(&message),
            }),
        }
    }

    async fn read_body(&self, mut response: Response) -> Result<Vec<u8>, ChainError> {
        let limit = self.reply_limit;
        if response.content_length() > Some(limit as u64) {
            return Err(ChainError::ReplyTooLarge { limit });
        }
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(connection_error)? {
            if chunk.len() > limit - body.len() {
                return Err(ChainError::ReplyTooLarge { limit });
            }
            body.extend_from_slice(&chunk);
        }
        Ok(body)
    }
}

fn retry_after(response: &Response) -> Option<Duration> {
    let seconds = response.headers().get(RETRY_AFTER)?.to_str().ok()?;
    seconds.trim().parse().ok().map(Duration::from_secs)
}

/// Adds up to a quarter, so that clients refused together do not come back together.
fn with_jitter(pause: Duration) -> Duration {
    let random = RandomState::new().hash_one(()) as u8;
    pause + pause * u32::from(random) / 1024
}

fn connection_error(error: reqwest::Error) -> ChainError {
    let error = error.without_url();
    let causes = std::iter::successors(Some(&error as &dyn std::error::Error), |it| it.source());
    let causes: Vec<_> = causes.map(ToString::to_string).collect();
    ChainError::Connection(causes.join(": "))
}

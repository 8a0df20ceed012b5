//! TLS through rustls, with cryptography that builds without a C compiler.

use std::sync::Arc;

use rustls::ClientConfig;
use rustls::crypto::CryptoProvider;
use rustls_platform_verifier::BuilderVerifierExt;

use crate::ChainError;

/// Trusts the system's certificates, with the application's provider if it has installed one.
pub(super) fn for_https() -> Result<ClientConfig, ChainError> {
    let provider = CryptoProvider::get_default().cloned().or_else(built_in);
    let provider = provider.ok_or_else(|| {
        ChainError::InvalidInput(
            "the built-in TLS cryptography does not run on this processor: install a rustls \
             `CryptoProvider` before making the client"
                .to_owned(),
        )
    })?;
    let builder = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .and_then(BuilderVerifierExt::with_platform_verifier);
    let builder = builder.map_err(|error| ChainError::Connection(format!("no TLS: {error}")))?;
    Ok(builder.with_no_client_auth())
}

/// reqwest wants a TLS set-up even for plain HTTP, where only a proxy could use it. Where there
/// are no certificates to load, an empty one does.
pub(super) fn for_http() -> Result<ClientConfig, ChainError> {
    for_https().or_else(|error| {
        let provider = CryptoProvider::get_default().cloned().or_else(built_in);
        let builder = provider.map(ClientConfig::builder_with_provider);
        let builder = builder.and_then(|it| it.with_safe_default_protocol_versions().ok());
        let roots = rustls::RootCertStore::empty();
        Ok((builder.ok_or(error)?.with_root_certificates(roots)).with_no_client_auth())
    })
}

/// Graviola panics on a processor that lacks any of these.
#[cfg(target_arch = "x86_64")]
fn built_in() -> Option<Arc<CryptoProvider>> {
    use std::arch::is_x86_feature_detected as has;

    let ciphers = has!("aes") && has!("pclmulqdq") && has!("ssse3") && has!("avx") && has!("avx2");
    let arithmetic = has!("bmi1") && has!("bmi2") && has!("adx");
    (ciphers && arithmetic).then(|| rustls_graviola::default_provider().into())
}

/// Graviola panics on a processor that lacks any of these.
#[cfg(target_arch = "aarch64")]
fn built_in() -> Option<Arc<CryptoProvider>> {
    use std::arch::is_aarch64_feature_detected as has;

    let supported = has!("neon") && has!("aes") && has!("pmull") && has!("sha2");
    supported.then(|| rustls_graviola::default_provider().into())
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn built_in() -> Option<Arc<CryptoProvider>> {
    None
}

//! A TLS handshake on loopback, with the client's own cryptography and certificate checks.
//!
//! `certificates/loopback.pem` is for 127.0.0.1 until 2120, signed by `certificates/root.pem`.
#![cfg(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivatePkcs8KeyDer};
use rustls::{ServerConfig, ServerConnection, StreamOwned};
use tolk_runtime::prelude::*;

use crate::byte_cell;

const CERTIFICATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/certificates");

/// The port of a server that answers every request with a configuration.
fn serve() -> u16 {
    // The certificate's Ed25519 key has a seed of 32 sevens.
    let pkcs8_header = b"\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20";
    let key = PrivatePkcs8KeyDer::from([&pkcs8_header[..], &[7; 32]].concat());
    let certificate = CertificateDer::from_pem_file(format!("{CERTIFICATES}/loopback.pem"));
    let config = ServerConfig::builder_with_provider(rustls_graviola::default_provider().into());
    let config = config.with_safe_default_protocol_versions().unwrap();
    let config =
        (config.with_no_client_auth()).with_single_cert(vec![certificate.unwrap()], key.into());
    let config = Arc::new(config.unwrap());
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        for socket in listener.incoming().flatten() {
            let connection = ServerConnection::new(config.clone()).unwrap();
            let mut stream = StreamOwned::new(connection, socket);
            let mut lines = BufReader::new(&mut stream).lines().map_while(Result::ok);
            if lines.any(|line| line.is_empty()) {
                let bytes = byte_cell(9).to_base64();
                let body = format!(r#"{{"ok":true,"result":{{"config":{{"bytes":"{bytes}"}}}}}}"#);
                let head = format!("HTTP/1.1 200 OK\r\nContent-Length: {}", body.len());
                write!(stream, "{head}\r\nConnection: close\r\n\r\n{body}").unwrap();
                stream.flush().unwrap();
            }
        }
    });
    port
}

async fn fetch(host: &str, port: u16) -> Result<Cell, ChainError> {
    let client = Toncenter::new(&format!("https://{host}:{port}"))?;
    client.with_retries(0, Duration::ZERO).config().await
}

/// The system's roots are named by the environment, so the test runs again in a process that
/// trusts the test's root.
#[tokio::test]
async fn only_a_trusted_certificate_for_the_host_is_taken() {
    let (port, root) = (serve(), format!("{CERTIFICATES}/root.pem"));
    if std::env::var("SSL_CERT_FILE").is_ok_and(|file| file == root) {
        assert_eq!(fetch("127.0.0.1", port).await.unwrap(), byte_cell(9));
        let error = fetch("localhost", port).await.unwrap_err().to_string();
        return assert!(error.contains("not valid for name"), "{error}");
    }
    let error = fetch("127.0.0.1", port).await.unwrap_err().to_string();
    assert!(
        error.contains("UnknownIssuer") || error.contains("no TLS"),
        "{error}"
    );

    let mut trusting = Command::new(std::env::current_exe().unwrap());
    let output = trusting.arg("tls::").env("SSL_CERT_FILE", root).output();
    let printed = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(printed.contains("ok. 1 passed"), "{printed}");
}

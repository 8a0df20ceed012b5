//! The sandbox follows TON's rules. Every expected value here is what TON's emulator gives.

mod anycast_destination;
mod frozen_by_storage_phase;
mod histories;
mod invalid_send_mode;
mod malformed_message;
mod network_config;
mod rolled_back_sends;
mod sharded_deploy;
mod test_wallet_getter;

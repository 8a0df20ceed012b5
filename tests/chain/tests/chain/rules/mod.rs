//! The sandbox follows the rules of TON, and takes its configurations.

mod anycast_destination;
mod frozen_by_storage_phase;
mod generated;
mod histories;
mod invalid_send_mode;
mod mainnet;
mod malformed_message;
mod network_config;
mod rolled_back_sends;
mod sharded_deploy;
mod system;
mod test_wallet_getter;

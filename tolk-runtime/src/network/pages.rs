//! Transactions, from whichever node has them.

use tycho_types::cell::HashBytes;

use super::{Toncenter, refusal, reply};
use crate::chain::Page;
use crate::chain::history::USUAL_PAGE;
use crate::{Address, ChainError, Transaction};

impl Toncenter {
    pub(super) async fn fetch_page(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        let attempt = || async {
            match self.page_from_any_node(page).await {
                // The server reads past `to_lt` to fill a page, and fails if what lies there is
                // gone. A page of one reads nothing else.
                Err(error) if page.limit > 1 && refusal::lacks_history(&error) => self
                    .request_page(Page { limit: 1, ..page })
                    .await
                    .or(Err(error)),
                other => other,
            }
        };
        let may_pass = |error: &_| refusal::may_pass(error) && !refusal::is_rate_limit(error);
        match self.transport.persist_while(may_pass, attempt).await {
            Err(error) if refusal::lacks_history(&error) => Ok(Vec::new()),
            other => other,
        }
    }

    /// An ordinary node keeps about two days of history, so what it lacks is asked of an archive.
    async fn page_from_any_node(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        let ordinary = match self.page_of_allowed_size(page).await {
            Err(error) if !page.archival && refusal::may_lack_history(&error) => error,
            other => return other,
        };
        let archival = true;
        match self.page_of_allowed_size(Page { archival, ..page }).await {
            // A server need not have an archive, and then the first answer says more.
            Err(ChainError::Refused { code: 500.., .. }) => Err(ordinary),
            archived => archived,
        }
    }

    /// The Python server refuses a page of over 100.
    async fn page_of_allowed_size(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        if page.limit > USUAL_PAGE && !self.lacks.large_pages.is_known() {
            match self.request_page(page).await {
                Err(error) if refusal::is_invalid_request(&error) => self.lacks.large_pages.learn(),
                Err(ChainError::ReplyTooLarge { .. }) => {}
                other => return other,
            }
        }
        let limit = page.limit.min(USUAL_PAGE);
        let mut page = Page { limit, ..page };
        loop {
            match self.request_page(page).await {
                // Anyone can send an account huge messages, which must not stop its history.
                Err(ChainError::ReplyTooLarge { .. }) if page.limit > 1 => page.limit /= 2,
                other => return other,
            }
        }
    }

    async fn request_page(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        let query = [
            ("address", page.address.to_raw()),
            ("limit", page.limit.to_string()),
            ("lt", page.first.lt.to_string()),
            ("hash", HashBytes(page.first.hash).to_string()),
            ("to_lt", page.after_lt.to_string()),
            ("archival", page.archival.to_string()),
        ];
        // A 429 is retried here. Starting over would spend each second's allowance on the
        // ordinary node, and never reach the archive.
        let attempt = || self.transport.get_once("getTransactions", &query);
        let reply = self
            .transport
            .persist_while(refusal::is_rate_limit, attempt)
            .await?;
        match reply::transactions(&reply, page.address.workchain)? {
            found if found.is_empty() => Err(page.unavailable()),
            found => Ok(found),
        }
    }

    pub(super) async fn locate_in_blocks(
        &self,
        source: Address,
        destination: Address,
        created_lt: u64,
    ) -> Result<Option<Transaction>, ChainError> {
        let query = [
            ("source", source.to_raw()),
            ("destination", destination.to_raw()),
            ("created_lt", created_lt.to_string()),
        ];
        let attempt = || async {
            match self.transport.get_once("tryLocateResultTx", &query).await {
                Ok(reply) => reply::transaction(&reply, destination.workchain).map(Some),
                Err(error) if refusal::located_nothing(&error) => Ok(None),
                Err(error) => Err(error),
            }
        };
        self.transport.persist(attempt).await
    }
}

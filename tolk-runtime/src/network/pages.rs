//! One page of an account's history, from whichever node has it.

use tycho_types::cell::HashBytes;

use super::{Toncenter, refusal, reply};
use crate::chain::Page;
use crate::chain::history::USUAL_PAGE;
use crate::{ChainError, Transaction};

impl Toncenter {
    /// An ordinary node keeps about two days of history, so what it lacks is asked of an archive.
    pub(super) async fn page_from_any_node(
        &self,
        page: Page,
    ) -> Result<Vec<Transaction>, ChainError> {
        let ordinary = self.page_of_allowed_size(page).await;
        let is_lacking = match &ordinary {
            Ok(found) => found.is_empty(),
            Err(error) => refusal::may_lack_history(error),
        };
        if page.archival || !is_lacking {
            return ordinary;
        }
        let archival = true;
        match self.page_of_allowed_size(Page { archival, ..page }).await {
            // A server need not have an archive, and then the first answer says more.
            Err(ChainError::Refused { .. }) if ordinary.is_err() => ordinary,
            Err(error) if refusal::may_lack_history(&error) => ordinary,
            archived => archived,
        }
    }

    /// The Python server refuses a page of over 100.
    async fn page_of_allowed_size(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        if page.limit > USUAL_PAGE && !self.lacks.large_pages.is_known() {
            match self.request_page(page).await {
                Err(error) if refusal::is_invalid_request(&error) => {}
                other => return other,
            }
            self.lacks.large_pages.learn();
        }
        let limit = page.limit.min(USUAL_PAGE);
        self.request_page(Page { limit, ..page }).await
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
        let reply = self.transport.get("getTransactions", &query).await?;
        reply::transactions(&reply, page.address.workchain)
    }
}

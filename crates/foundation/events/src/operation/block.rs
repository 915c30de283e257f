//! `NSBlockOperation`.

use std::sync::Mutex;
use std::sync::atomic::Ordering::SeqCst;

use ironstep_core::collections::NSArray;
use ironstep_dispatch::{Deadline, Group, Queue};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;

use super::NSOperation;
use crate::action::{WorkBlock, escaping};

type Blocks = SmallVec<[Id<WorkBlock>; 1]>;

#[class(extends = NSOperation, export)]
pub struct NSBlockOperation {
    blocks: Mutex<Blocks>,
}

impl NSBlockOperation {
    /// An operation that runs the closure.
    pub fn new(work: impl Fn() + Send + Sync + 'static) -> Id<NSBlockOperation> {
        let block: Id<WorkBlock> = Block::new(work);
        NSBlockOperation::for_block(&block)
    }

    pub(super) fn for_block(block: &WorkBlock) -> Id<NSBlockOperation> {
        NSBlockOperation::create(NSBlockOperationData { blocks: Mutex::new(Blocks::from([block.copied()])) })
    }
}

#[methods]
impl NSBlockOperation {
    #[method("blockOperationWithBlock:")]
    fn with_block(class: Class, block: &WorkBlock) -> Result<Id<NSBlockOperation>> {
        let operation: Id<NSBlockOperation> = crate::initialized(class.alloc());
        operation.add_block(block).map(|()| operation)
    }

    #[method("addExecutionBlock:")]
    fn add_block(&self, block: &WorkBlock) -> Result<()> {
        let operation: &NSOperation = self;
        if operation.data().started.load(SeqCst) {
            let problem = "blocks cannot be added after the operation has started executing or finished";
            return Err(Exception::invalid_argument(operation.complaint("addExecutionBlock:", problem)));
        }
        let block = block.copied();
        lock(&self.data().blocks).push(block);
        Ok(())
    }

    #[method("executionBlocks")]
    fn blocks(&self) -> Id<NSArray> {
        let blocks = lock(&self.data().blocks).clone();
        NSArray::from_vec(blocks.into_iter().map(Id::into_object).collect())
    }

    /// The first block runs here, and any others beside it.
    #[method("main")]
    fn run_main(&self) {
        let blocks = lock(&self.data().blocks).clone();
        let Some((first, others)) = blocks.split_first() else { return };
        let group = (!others.is_empty()).then(Group::new);
        if let Some(group) = &group {
            others.iter().for_each(|block| group.spawn(Queue::global(Queue::current().qos()), escaping(block)));
        }
        first.call(());
        group.inspect(|group| _ = group.wait(Deadline::NEVER));
    }
}

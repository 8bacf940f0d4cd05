//! macOS passes a link, or a click in the Dock, to the running program as an Apple event, which
//! winit does not pass on.

#![expect(unsafe_code, reason = "the events arrive only at an Objective-C object")]

use objc2::rc::Retained;
use objc2::runtime::NSObject;
use objc2::{AnyThread, DefinedClass, define_class, msg_send, sel};
use objc2_foundation::{
    NSAppleEventDescriptor, NSAppleEventManager, NSNotification, NSNotificationCenter, ns_string,
};

use super::{Summoner, Summons};
use crate::platform::launch::Launch;

const fn code(letters: &[u8; 4]) -> u32 {
    u32::from_be_bytes(*letters)
}

/// The class and the id of each event.
const OPEN_LINK: (u32, u32) = (code(b"GURL"), code(b"GURL"));
const REOPEN: (u32, u32) = (code(b"aevt"), code(b"rapp"));
const DIRECT_OBJECT: u32 = code(b"----");

define_class!(
    // SAFETY: `NSObject` asks nothing of a subclass, and this one has no `Drop`.
    #[unsafe(super(NSObject))]
    #[name = "FerrodexEventListener"]
    #[ivars = Summoner]
    pub struct Listener;

    impl Listener {
        /// AppKit has set its own handlers by now, and the link that started the program is yet to come.
        #[unsafe(method(willFinishLaunching:))]
        fn will_finish_launching(&self, _: &NSNotification) {
            let manager = NSAppleEventManager::sharedAppleEventManager();
            for (class, id) in [OPEN_LINK, REOPEN] {
                let method = sel!(handleEvent:withReply:);
                // SAFETY: that is the method below, which takes what a handler is given.
                unsafe { manager.setEventHandler_andSelector_forEventClass_andEventID(self, method, class, id) };
            }
        }

        #[unsafe(method(handleEvent:withReply:))]
        fn handle_event(&self, event: &NSAppleEventDescriptor, _: Option<&NSAppleEventDescriptor>) {
            let link = event.paramDescriptorForKeyword(DIRECT_OBJECT).and_then(|it| it.stringValue());
            let paths = link.iter().map(|link| link.to_string().into()).collect();
            self.ivars().send(Summons::Launch(Launch { paths, query: None }.into_request()));
        }
    }
);

/// Must be called before the window is made, and the listener kept until that has closed.
pub fn listen(summoner: Summoner) -> Retained<Listener> {
    let launching = ns_string!("NSApplicationWillFinishLaunchingNotification");
    // SAFETY: `init` is `NSObject`'s, and the selector is of a method that takes a notification.
    unsafe {
        let listener: Retained<Listener> =
            msg_send![super(Listener::alloc().set_ivars(summoner)), init];
        let method = sel!(willFinishLaunching:);
        NSNotificationCenter::defaultCenter().addObserver_selector_name_object(
            &listener,
            method,
            Some(launching),
            None,
        );
        listener
    }
}

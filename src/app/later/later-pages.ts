// What nobody needs in order to start on a form. It is one download, so whoever can send a form can see its receipt.
export { ReviewPage } from '../../renderer/review/review-page.tsx'
export { ActionRoute } from '../after-sending/action-route.tsx'
export { OfflineSupport } from '../offline/offline-support.tsx'
export { ReceiptPage } from '../pages/receipt-page.tsx'
export { SubmissionsPage } from '../pages/submissions-page.tsx'

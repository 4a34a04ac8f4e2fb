// The link is idle while the app's code first runs. Asked for now, the font is usually there for the first layout,
// which is then not done twice. Text never waits for it.
document.fonts.load('1em Vazirmatn', 'ک').catch(() => undefined)

/** Spreadsheets keep 15 digits of a number, and turn the rest to zeros. */
export const fitsSpreadsheet = (number: number) => Number(number.toPrecision(15)) === number

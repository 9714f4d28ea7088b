// Univer requires two ES modules, which Jest cannot load. Import this file before anything that uses Univer.
jest.mock("lodash-es", () => jest.requireActual("lodash"));
// Only the grid uses this one.
jest.mock("kdbush", () => ({}));

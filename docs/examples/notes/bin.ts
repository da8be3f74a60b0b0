// Keeps notes in a JSON file: a program of many files, to copy as a start.
import { start } from './main.js'

void start()

import { strFromU8, unzipSync } from 'fflate';

export const wordsIn = (docx) =>
  strFromU8(unzipSync(docx)['word/document.xml'])
    .replace(/<w:instrText.*?<\/w:instrText>/g, '')
    .replace(/(<[^>]+>)+/g, ' ');

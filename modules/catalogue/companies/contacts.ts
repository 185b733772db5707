import { msg, personalData, typedAddresses } from '@/lib';
import { manufacturerTable as makers, supplierTable as sellers } from '../schema';

/** A company is no person, and stays. Only the address of its contact goes. */
export const contacts = [
  typedAddresses('catalogue.manufacturerContacts', msg('Manufacturers'), [
    makers.contactDetails,
    makers.notes,
  ]),
  typedAddresses('catalogue.supplierContacts', msg('Suppliers'), [
    sellers.contactDetails,
    sellers.notes,
  ]),
].map((place) => personalData.fill(place));
